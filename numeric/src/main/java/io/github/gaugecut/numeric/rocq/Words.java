package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Writes what Decoding.v reads. */
final class Words {
  private static final int BYTES = 7;
  private static final int LIMB_BITS = 62;
  private static final int WORDS_IN_LINE = 5;
  private static final int LINES_IN_PAGE = 200;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  Words token(long value) {
    for (int shift = (63 - Long.numberOfLeadingZeros(value)) / 7 * 7; shift > 0; shift -= 7) {
      bytes.write((int) (value >> shift) | 128);
    }
    bytes.write((int) value & 127);
    return this;
  }

  @SuppressWarnings("EnumOrdinal") // The enums list Rocq's constructors in their order.
  Words tag(Enum<?> constructor) {
    return token(constructor.ordinal());
  }

  Words flag(boolean value) {
    return token(value ? 1 : 0);
  }

  Words number(Rational value) {
    BigDecimal decimal = Decimals.exactly(value);
    int sign = value.signum() < 0 ? 1 : 0;
    return decimal == null
        ? token(2 + sign).natural(value.numerator().abs()).natural(value.denominator())
        : token(4L * decimal.scale() + sign).natural(decimal.unscaledValue().abs());
  }

  private Words natural(BigInteger value) {
    int limbs = (value.bitLength() + LIMB_BITS - 1) / LIMB_BITS;
    token(limbs);
    for (int k = limbs - 1; k >= 0; k--) {
      token(value.shiftRight(k * LIMB_BITS).longValue() & ((1L << LIMB_BITS) - 1));
    }
    return this;
  }

  <T> Words list(Collection<T> items, Consumer<T> write) {
    token(items.size());
    items.forEach(write);
    return this;
  }

  Words polynomial(Polynomial polynomial) {
    return list(
        polynomial.terms().entrySet(),
        term -> {
          token(term.getKey().degree());
          term.getKey().factors().forEach(this::token);
          number(term.getValue());
        });
  }

  /** A list of lists of machine words, in Rocq's syntax. */
  @Override
  public String toString() {
    byte[] all = bytes.toByteArray();
    List<String> words = new ArrayList<>();
    for (int from = 0; from < all.length; from += BYTES) {
      long word = 0;
      for (int k = Math.min(all.length, from + BYTES) - 1; k >= from; k--) {
        word = word << 8 | (all[k] & 255);
      }
      words.add(Long.toString(word));
    }
    List<String> lines =
        Lists.groups(words, WORDS_IN_LINE).stream().map(line -> String.join("; ", line)).toList();
    return Lists.groups(lines, LINES_IN_PAGE).stream()
        .map(page -> String.join(";\n", page))
        .collect(Collectors.joining("];\n[", "[[", "]]%uint63"));
  }
}
