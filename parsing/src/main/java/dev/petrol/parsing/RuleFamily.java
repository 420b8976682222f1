package dev.petrol.parsing;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.support.InterningCache;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rules keyed by an argument. Equal keys give the same rule, so its answers are shared. */
final class RuleFamily<K, I, A extends @Nullable Object> implements Function<K, Parser<I, A>> {
  private final String name;
  private final BiFunction<Function<K, Parser<I, A>>, K, Parser<I, A>> definition;
  private final InterningCache<K, Member> members = new InterningCache<>();

  RuleFamily(String name, BiFunction<Function<K, Parser<I, A>>, K, Parser<I, A>> definition) {
    this.name = name;
    this.definition = definition;
  }

  @Override
  public Parser<I, A> apply(K key) {
    return members.getOrCreate(key, Member::new).parser;
  }

  /** The definition of one rule. The rule refers to it, so it is interned while the rule lives. */
  private final class Member implements Supplier<Node> {
    private final K key;
    private final Parser<I, A> parser;

    Member(K key) {
      this.key = key;
      this.parser = new Parser<>(new Node.Nonterminal(name + "(" + key + ")", true, this));
    }

    @Override
    public Node get() {
      return definition.apply(RuleFamily.this, key).getNode();
    }
  }
}
