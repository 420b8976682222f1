package dev.petrol.cfg;

/** A visitor of a repaired text's tree that also receives each repair, in text order. */
public interface RepairVisitor extends Tree.Visitor {
  /** Called for a {@code repair} in the innermost open node, before any text that it inserted. */
  void visitRepair(AppliedEdit repair);
}
