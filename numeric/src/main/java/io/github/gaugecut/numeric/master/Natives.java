package io.github.gaugecut.numeric.master;

import com.google.ortools.Loader;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Loads OR-Tools' native libraries. Unpacking them takes most of a second, so they are kept in the
 * user's cache. Where that fails, OR-Tools unpacks a temporary copy.
 */
public final class Natives {
  private static boolean loaded;

  private Natives() {}

  /** Starts to load them, so that a later {@link #load} waits less. */
  public static void loadInBackground() {
    Thread loader = new Thread(Natives::load, "natives");
    loader.setDaemon(true);
    loader.setUncaughtExceptionHandler((thread, failure) -> {});
    loader.start();
  }

  static synchronized void load() {
    if (!loaded) {
      try {
        System.load(cached().toString());
      } catch (IOException | UnsatisfiedLinkError | InvalidPathException e) {
        Loader.loadNativeLibraries();
      }
      loaded = true;
    }
  }

  private static Path cached() throws IOException {
    String system = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch", "").equals("aarch64") ? "aarch64" : "x86-64";
    String folder =
        "ortools-" + (system.contains("mac") ? "darwin" : "linux") + "-" + processor + "/";
    String library = System.mapLibraryName("jniortools");
    URL resource = Loader.class.getClassLoader().getResource(folder + library);
    if (resource == null || !(resource.openConnection() instanceof JarURLConnection jar)) {
      throw new IOException("no native jar to cache for this platform");
    }
    String home = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
    Path cache =
        home.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(home);
    Path target =
        cache
            .resolve("gaugecut")
            .resolve("ortools-" + Long.toHexString(jar.getJarEntry().getCrc()))
            .toAbsolutePath();
    if (!Files.exists(target.resolve(library))) {
      Files.createDirectories(target);
      ZipFile zip = jar.getJarFile();
      // The library that is looked for comes last, so a half-filled folder is never used.
      List<? extends ZipEntry> entries =
          zip.stream()
              .filter(entry -> entry.getName().startsWith(folder) && !entry.isDirectory())
              .sorted(Comparator.comparing(entry -> entry.getName().endsWith(library)))
              .toList();
      for (ZipEntry entry : entries) {
        Path draft = Files.createTempFile(target, "unpacking", null);
        try (InputStream in = zip.getInputStream(entry)) {
          Files.copy(in, draft, StandardCopyOption.REPLACE_EXISTING);
          Files.move(
              draft,
              target.resolve(Path.of(entry.getName()).getFileName()),
              StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(draft);
        }
      }
    }
    return target.resolve(library);
  }
}
