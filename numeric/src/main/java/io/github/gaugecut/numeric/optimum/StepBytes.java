package io.github.gaugecut.numeric.optimum;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.OptimumStep.Multipliers;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Packs the steps of a node into few bytes, for a {@link Transcript}. */
final class StepBytes {
  private static final byte NARROW = 0;
  private static final byte INFER = 1;
  private static final byte SPLIT = 2;
  private static final byte LEAF = 3;

  private ByteBuffer out = ByteBuffer.allocate(1024);

  private StepBytes() {}

  static byte[] encode(List<OptimumStep> steps) {
    StepBytes bytes = new StepBytes();
    steps.forEach(bytes::put);
    return Arrays.copyOf(bytes.out.array(), bytes.out.position());
  }

  private ByteBuffer room(int needed) {
    if (out.remaining() < needed) {
      out = ByteBuffer.allocate(2 * out.capacity() + needed).put(out.flip());
    }
    return out;
  }

  private void put(OptimumStep step) {
    if (step instanceof OptimumStep.Narrow narrow) {
      room(1).put(NARROW);
      put(narrow.rows());
    } else if (step instanceof OptimumStep.Infer infer) {
      room(1).put(INFER);
      put(infer.multipliers());
    } else if (step instanceof OptimumStep.Split split) {
      room(5).put(SPLIT).putInt(split.variable());
      put(split.below());
      put(split.above());
    } else {
      room(1).put(LEAF);
      put(((OptimumStep.Leaf) step).multipliers());
    }
  }

  private void put(List<Integer> numbers) {
    room(4 + 4 * numbers.size()).putInt(numbers.size());
    numbers.forEach(out::putInt);
  }

  private void put(Multipliers multipliers) {
    Vector y = multipliers.weights();
    room(5).put((byte) (multipliers.withObjective() ? 1 : 0)).putInt(y.size());
    for (int k = 0; k < y.size(); k++) {
      room(4).putInt(y.variable(k));
      put(y.value(k));
    }
    put(multipliers.exact());
  }

  /** A double where the number is one, and otherwise NaN and its text. */
  private void put(Rational number) {
    if (number.equals(Rational.of(number.doubleValue()))) {
      room(8).putDouble(number.doubleValue());
    } else {
      byte[] text = number.toString().getBytes(StandardCharsets.US_ASCII);
      room(12 + text.length).putDouble(Double.NaN).putInt(text.length).put(text);
    }
  }

  static void decode(ByteBuffer in, Consumer<OptimumStep> visitor) {
    while (in.hasRemaining()) {
      visitor.accept(
          switch (in.get()) {
            case NARROW -> new OptimumStep.Narrow(integers(in));
            case INFER -> new OptimumStep.Infer(multipliers(in));
            case SPLIT -> new OptimumStep.Split(in.getInt(), number(in), number(in));
            default -> new OptimumStep.Leaf(multipliers(in));
          });
    }
  }

  private static List<Integer> integers(ByteBuffer in) {
    List<Integer> numbers = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      numbers.add(in.getInt());
    }
    return numbers;
  }

  private static Multipliers multipliers(ByteBuffer in) {
    boolean withObjective = in.get() == 1;
    int[] rows = new int[in.getInt()];
    Rational[] weights = new Rational[rows.length];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = in.getInt();
      weights[k] = number(in);
    }
    return new Multipliers(Vector.of(rows, weights), withObjective, integers(in));
  }

  private static Rational number(ByteBuffer in) {
    double value = in.getDouble();
    if (!Double.isNaN(value)) {
      return Rational.of(value);
    }
    byte[] text = new byte[in.getInt()];
    in.get(text);
    return Rational.parse(new String(text, StandardCharsets.US_ASCII));
  }
}
