package io.github.gaugecut.model.io;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Rational;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The fields of a {@code .nl} file. The header is text; the body is text or binary. */
final class NlInput {
  private final String name;
  private final ByteBuffer bytes;
  private boolean binary;
  private int line = 1;

  NlInput(Source source) {
    name = source.name();
    byte[] raw = source.bytes();
    boolean mayBeBinary = raw.length > 1 && raw[0] == 'b' && raw[1] != 0;
    bytes = ByteBuffer.wrap(mayBeBinary ? raw : source.text().getBytes(StandardCharsets.UTF_8));
  }

  /** Reads the rest as binary. */
  void switchToBinary(ByteOrder order) {
    binary = true;
    bytes.order(order);
  }

  String place() {
    return binary ? name + ": byte " + bytes.position() : name + ":" + line;
  }

  boolean atEnd() {
    while (!binary && peek() >= 0 && (peek() <= ' ' || peek() == '#')) {
      endLine();
    }
    return !bytes.hasRemaining();
  }

  private int peek() {
    skipSpaces();
    return bytes.hasRemaining() ? bytes.get(bytes.position()) & 0xff : -1;
  }

  private void skipSpaces() {
    while (bytes.hasRemaining() && " \t\r".indexOf(bytes.get(bytes.position())) >= 0) {
      bytes.get();
    }
  }

  /** The letter or digit that starts a segment, a node or a bound. */
  char code() {
    if (atEnd()) {
      throw truncated();
    }
    return (char) (bytes.get() & 0xff);
  }

  /** Skips the rest of a text line, which may hold a comment. */
  void endLine() {
    if (!binary) {
      while (bytes.hasRemaining()) {
        if (bytes.get() == '\n') {
          line++;
          return;
        }
      }
    }
  }

  /** The integers on one line of the header, padded with zeros to at least six. */
  int[] headerLine(int atLeast) {
    int[] fields = new int[6];
    for (int k = 0; k < fields.length && (k < atLeast || Character.isDigit(peek())); k++) {
      fields[k] = count(Integer.MAX_VALUE);
    }
    endLine();
    return fields;
  }

  /** An integer from 0 to {@code most}. */
  int count(int most) {
    int value = integer();
    if (value < 0 || value > most) {
      throw new InputException("the index or count " + value + " is out of range");
    }
    return value;
  }

  int integer() {
    if (binary) {
      return need(4).getInt();
    }
    String word = word();
    try {
      return Integer.parseInt(word);
    } catch (NumberFormatException e) {
      throw new InputException("expected an integer but found '" + word + "'", e);
    }
  }

  int shortInteger() {
    return binary ? need(2).getShort() : integer();
  }

  Rational number() {
    if (!binary) {
      return Rational.parse(word());
    }
    double value = need(8).getDouble();
    if (Double.isNaN(value)) {
      throw new InputException("'NaN' is not a number");
    }
    return Rational.of(value);
  }

  String word() {
    if (binary) {
      byte[] letters = new byte[count(bytes.remaining())];
      need(letters.length).get(letters);
      return new String(letters, StandardCharsets.UTF_8);
    }
    if (peek() < 0) {
      throw truncated();
    }
    int start = bytes.position();
    while (bytes.hasRemaining() && " \t\r\n#".indexOf(bytes.get(bytes.position())) < 0) {
      bytes.get();
    }
    return new String(bytes.array(), start, bytes.position() - start, StandardCharsets.UTF_8);
  }

  private ByteBuffer need(int count) {
    if (bytes.remaining() < count) {
      throw truncated();
    }
    return bytes;
  }

  static InputException truncated() {
    return new InputException("the file ends too early; it may have been cut off");
  }
}
