package io.github.gaugecut.model.io;

import io.github.gaugecut.model.Internal;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Recognises gzip by its first bytes, whatever the file is called. */
@Internal
public final class Gzip {
  private Gzip() {}

  /** The stream, decompressed if it is compressed. */
  public static InputStream unwrap(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    in.mark(2);
    boolean compressed = in.read() == 0x1f && in.read() == 0x8b;
    in.reset();
    return compressed ? new GZIPInputStream(in, 1 << 16) : in;
  }
}
