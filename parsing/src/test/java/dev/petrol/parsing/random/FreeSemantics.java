package dev.petrol.parsing.random;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.Step;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Reader;
import dev.petrol.effects.standard.State;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.effects.standard.Writer;
import dev.petrol.parsing.random.ParserTerm.TermKind;
import dev.petrol.parsing.random.RandomEffects.Consume;
import dev.petrol.parsing.random.RandomEffects.QuotaHandler;
import io.vavr.Tuple2;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The reference semantics of effects in a parser: a program whose handlers are those of {@code
 * effects-core}, run by its machine inside {@code Nondet}. It shares no code with the parsing
 * library.
 */
public record FreeSemantics(RandomParser grammar) {
  /** The supported combinators. */
  public static final Set<TermKind> KINDS = collectSupportedKinds();

  private interface CustomEffects
      extends Row<Writer<String>, Row<Writer<String>, Row<Consume, Row<Consume, Nil>>>> {}

  private interface StandardEffects
      extends Row<State<Integer>, Row<Reader<Integer>, CustomEffects>> {}

  private interface NondetEffects extends Row<Nondet, StandardEffects> {}

  private interface AllEffects extends Row<Symbol<Integer>, NondetEffects> {}

  private static final Member<AllEffects, Symbol<Integer>> SYMBOL = Member.first();
  private static final Member<AllEffects, Nondet> NONDET = Member.second();
  private static final Member<AllEffects, State<Integer>> COUNTER = Member.third();
  private static final Member<AllEffects, Reader<Integer>> MODE = Member.fourth();
  private static final List<Member<AllEffects, Writer<String>>> LOGS =
      List.of(liftMember(Member.first()), liftMember(Member.second()));
  private static final List<Member<AllEffects, Consume>> QUOTAS =
      List.of(liftMember(Member.third()), liftMember(Member.fourth()));

  /** Returns the values of a text, in order. The grammar must not be left-recursive there. */
  public List<String> parseAllValues(String text) {
    Free<AllEffects, String> program =
        translateTerm(grammar.buildStartTerm()).zip(Symbol.end(SYMBOL, NONDET), (x, end) -> x);
    Free<NondetEffects, String> symbolsHandled = Symbol.overText(text, program);
    Free<StandardEffects, io.vavr.collection.List<String>> all = Nondet.toList(symbolsHandled);
    return ((Step.Done<StandardEffects, io.vavr.collection.List<String>>) all.step())
        .value()
        .asJava();
  }

  private Free<AllEffects, String> translateTerm(ParserTerm term) {
    List<Free<AllEffects, String>> operands =
        term.parts().stream().map(this::translateTerm).toList();
    Free<AllEffects, String> first = operands.isEmpty() ? Free.pure("_") : operands.get(0);
    Member<AllEffects, Writer<String>> log = LOGS.get(term.getEffectIndex());
    Member<AllEffects, Consume> quota = QUOTAS.get(term.getEffectIndex());
    return switch (term.kind()) {
      case EMPTY -> first;
      case TEXT ->
          Free.traverse(
                  term.getText().chars().boxed().toList(), c -> matchLetter(Character.toString(c)))
              .map(letters -> term.getText());
      case SET -> matchLetter(term.getCharacters());
      case CALL ->
          Free.defer(
              () -> translateTerm(grammar.rules().get(term.variant() % grammar.rules().size())));
      case PAIR -> first.zip(operands.get(1), (x, y) -> "(" + x + y + ")");
      case LEFT -> first.zip(operands.get(1), (x, y) -> x);
      case RIGHT -> first.then(operands.get(1));
      case OR -> Nondet.choice(NONDET, first.map("<"::concat), operands.get(1).map(">"::concat));
      case OPTIONAL -> Nondet.choice(NONDET, first, Free.pure("?"));
      case BIND -> first.flatMap(x -> operands.get(1 + (x.hashCode() & 1)).map(y -> x + ";" + y));
      case GET -> first.zip(State.get(COUNTER), (x, count) -> x + "=" + count);
      case UPDATE ->
          first.flatMap(
              x -> State.modify(COUNTER, n -> RandomEffects.advanceCounter(n, x)).map(done -> x));
      case TEST ->
          first.flatMap(
              x ->
                  State.get(COUNTER)
                      .flatMap(n -> Nondet.guard(NONDET, RandomEffects.isAllowed(n, x)))
                      .map(passed -> x));
      case START -> runWithCounter(term.variant() % 3, first);
      case SCOPE -> State.get(COUNTER).flatMap(outer -> runWithCounter(outer, first));
      case ASK -> Reader.ask(MODE).map(mode -> "m" + mode);
      case SUPPLY -> Reader.run(term.getEffectIndex(), MODE.intercept(first));
      case LOCAL -> Reader.local(MODE, mode -> 1 - mode, first);
      case WRITE ->
          first.flatMap(x -> Writer.tell(log, RandomEffects.createLogEntry(x)).map(done -> x));
      case COLLECT ->
          Writer.run(log.intercept(first)).map(both -> both._1() + both._2().toJavaList());
      case PERFORM ->
          first
              .flatMap(x -> quota.perform(RandomEffects.createConsumeOperation(x)))
              .map(remaining -> "s" + remaining);
      case HANDLE ->
          new QuotaHandler<AllEffects>().handle(term.getInitialQuota(), quota.intercept(first));
      default -> throw new IllegalArgumentException("unsupported term kind: " + term.kind());
    };
  }

  private static Free<AllEffects, String> runWithCounter(
      int initial, Free<AllEffects, String> program) {
    return State.run(initial, COUNTER.intercept(program)).map(Tuple2::_1);
  }

  private static Free<AllEffects, String> matchLetter(String set) {
    return Symbol.next(SYMBOL, NONDET)
        .flatMap(c -> Nondet.guard(NONDET, set.indexOf(c) >= 0).map(is -> Character.toString(c)));
  }

  private static <F> Member<AllEffects, F> liftMember(Member<CustomEffects, F> member) {
    return member
        .<Row<Reader<Integer>, CustomEffects>>later()
        .<StandardEffects>later()
        .<NondetEffects>later()
        .later();
  }

  private static Set<TermKind> collectSupportedKinds() {
    Set<TermKind> kinds = EnumSet.copyOf(RandomParser.EFFECTS);
    kinds.addAll(
        List.of(
            TermKind.EMPTY,
            TermKind.TEXT,
            TermKind.SET,
            TermKind.CALL,
            TermKind.PAIR,
            TermKind.LEFT));
    kinds.addAll(List.of(TermKind.RIGHT, TermKind.OR, TermKind.OPTIONAL, TermKind.BIND));
    return Set.copyOf(kinds);
  }
}
