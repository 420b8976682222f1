package dev.petrol.regex.paper;

import io.vavr.collection.List;

/**
 * A parse tree (section 3). Agda computes its type from the regex; here {@link Match} checks that
 * the two have the same shape. Parentheses leave no trace in it, and it prints as {@code Pair(a,
 * [Left(b), Right(Unit)])}.
 */
public sealed interface Tree {
  /** The tree of the empty pattern. */
  record Unit() implements Tree {
    @Override
    public String toString() {
      return "Unit";
    }
  }

  /** The tree of one character. */
  record Char(int codePoint) implements Tree {
    @Override
    public String toString() {
      return Character.toString(codePoint);
    }
  }

  /** A tree of the left side of a choice; {@code a|b|c} is {@code a|(b|c)}. */
  record Left(Tree tree) implements Tree {
    @Override
    public String toString() {
      return "Left(" + tree + ")";
    }
  }

  /** A tree of the right side of a choice. */
  record Right(Tree tree) implements Tree {
    @Override
    public String toString() {
      return "Right(" + tree + ")";
    }
  }

  /** The tree of one pattern after another; {@code abc} is {@code a(bc)}. */
  record Pair(Tree left, Tree right) implements Tree {
    @Override
    public String toString() {
      return "Pair(" + left + ", " + right + ")";
    }
  }

  /** The tree of a star. */
  record Many(List<Tree> iterations) implements Tree {
    /** Converts a tree of {@code r · r*} to one of {@code r*}. */
    static Tree cons(Tree unrolled) {
      Pair pair = (Pair) unrolled;
      return new Many(((Many) pair.right()).iterations().prepend(pair.left()));
    }

    @Override
    public String toString() {
      return iterations.mkString("[", ", ", "]");
    }
  }
}
