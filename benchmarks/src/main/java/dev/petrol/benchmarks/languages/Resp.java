package dev.petrol.benchmarks.languages;

import java.util.List;

/** A value of Redis's protocol, RESP 2. */
sealed interface Resp {
  /** The null bulk string, and the null array. */
  Resp NIL = new Nil();

  record Status(String text) implements Resp {}

  record Failure(String message) implements Resp {}

  record Int(long value) implements Resp {}

  record Bulk(String data) implements Resp {}

  record Array(List<Resp> items) implements Resp {}

  record Nil() implements Resp {}
}
