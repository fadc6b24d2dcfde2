package io.github.gaugecut.model.io.sol;

import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.Source;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the binary form of AMPL's {@code .sol}, which solvers write for a binary {@code .nl} file.
 * It has the parts of {@link AmplText} as Fortran records: each stands between two copies of its
 * length.
 */
final class AmplBinary {
  private static final String OPTIONS = "Options";

  private final ByteBuffer in;

  private AmplBinary(byte[] bytes) {
    in =
        ByteBuffer.wrap(bytes)
            .order(bytes[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  static boolean isMeant(byte[] bytes) {
    return bytes.length >= 10
        && new String(bytes, 0, 10, StandardCharsets.ISO_8859_1)
            .matches("(\6\0\0\0|\0\0\0\6)binary");
  }

  static Claim read(Source source, Model model) {
    AmplBinary reader = new AmplBinary(source.bytes());
    try {
      return reader.answer(model).claim(source, model);
    } catch (BufferUnderflowException | IllegalArgumentException e) {
      throw new InputException(
          "%s: the binary solution is damaged or cut off, near byte %s"
              .formatted(source.name(), reader.in.position()),
          e);
    } catch (InputException e) {
      throw e.at(source.name());
    }
  }

  private AmplAnswer answer(Model model) {
    record();
    StringBuilder message = new StringBuilder();
    for (ByteBuffer line = record(); line.hasRemaining(); line = record()) {
      message.append(StandardCharsets.UTF_8.decode(line)).append('\n');
    }
    int variables = Values.stated(model);
    if (hasOptions()) {
      variables = options();
    }
    record();
    ByteBuffer values = record();
    List<@Nullable Rational> primal = new ArrayList<>();
    while (values.hasRemaining()) {
      double value = values.getDouble();
      primal.add(Double.isFinite(value) ? Rational.of(value) : null);
    }
    ByteBuffer result = in.hasRemaining() ? record() : values;
    int code = result.remaining() == 8 ? Math.max(-1, result.getInt(4)) : -1;
    return new AmplAnswer(message.toString(), variables, primal, code);
  }

  private boolean hasOptions() {
    return in.remaining() >= 11
        && StandardCharsets.ISO_8859_1
            .decode(in.slice().limit(11).position(4))
            .toString()
            .equals(OPTIONS);
  }

  /**
   * Returns the number of variables. AMPL's library leaves a tolerance out of this record's length.
   */
  private int options() {
    int length = in.getInt();
    in.get(new byte[OPTIONS.length()]);
    int options = in.getInt();
    boolean hasTolerance = false;
    for (int k = 0; k < (hasTolerance ? Math.subtractExact(options, 2) : options); k++) {
      hasTolerance |= in.getInt() == 3 && k == 1;
    }
    in.getLong();
    int variables = in.getInt();
    in.getInt();
    if (hasTolerance) {
      in.getDouble();
    }
    requireAgain(length);
    return variables;
  }

  private ByteBuffer record() {
    int length = in.getInt();
    ByteBuffer contents = in.slice().limit(length).order(in.order());
    in.position(Math.addExact(in.position(), length));
    requireAgain(length);
    return contents;
  }

  private void requireAgain(int length) {
    if (in.getInt() != length) {
      throw new IllegalArgumentException("the lengths of a record differ");
    }
  }
}
