package dev.petrol.benchmarks.languages;

import static org.jparsec.Parsers.or;
import static org.jparsec.pattern.Patterns.among;
import static org.jparsec.pattern.Patterns.many;

import java.util.List;
import org.jparsec.Parser;
import org.jparsec.Scanners;
import org.jparsec.pattern.Patterns;

/** The jparsec equivalent of {@link PetrolResp}. */
final class JparsecResp {
  static final Parser<List<Resp>> STREAM = value().many();

  private JparsecResp() {}

  private static Parser<Resp> value() {
    Parser<Void> crlf = Scanners.string("\r\n");
    Parser<String> line =
        many(c -> c != '\r' && c != '\n').toScanner("line").source().followedBy(crlf);
    Parser<Long> integer =
        among("+-")
            .optional()
            .next(Patterns.INTEGER)
            .toScanner("integer")
            .source()
            .map(Long::valueOf);
    Parser<Integer> length = Scanners.INTEGER.map(Integer::valueOf).followedBy(crlf);
    Parser<String> data = length.next(n -> Patterns.hasAtLeast(n).toScanner("data").source());
    Parser.Reference<Resp> value = Parser.newReference();
    Parser<List<Resp>> items = length.next(n -> value.lazy().times(n));
    value.set(
        or(
            data.between(Scanners.isChar('$'), crlf).map(Resp.Bulk::new),
            Scanners.isChar('*').next(items).map(Resp.Array::new),
            Scanners.isChar('+').next(line).map(Resp.Status::new),
            Scanners.isChar('-').next(line).map(Resp.Failure::new),
            integer.between(Scanners.isChar(':'), crlf).map(Resp.Int::new),
            Scanners.among("$*").next(Scanners.string("-1\r\n")).retn(Resp.NIL)));
    return value.lazy();
  }
}
