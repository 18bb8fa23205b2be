package org.capsim.loading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.support.Javac;

/** The contents of a plugin's jar, which a test can damage before it is written. */
final class PluginJar {
    static final String SERVICE_FILE = "META-INF/services/" + CapsimPlugin.class.getName();
    static final String ENTRY_POINT = "sample/Entry.class";

    final Map<String, byte[]> entries = new TreeMap<>();

    /**
     * Compiles a plugin whose {@code name()} returns an expression.
     *
     * @param library the members of a class {@code Library} that the plugin brings
     */
    PluginJar(Path scratch, String nameExpression, int apiLevel, String library) throws IOException {
        this(scratch, nameExpression, apiLevel, library, "");
    }

    /** Compiles a plugin whose entry point has further members. */
    PluginJar(Path scratch, String nameExpression, int apiLevel, String library, String members) throws IOException {
        String entry = "package sample; public class Entry implements " + CapsimPlugin.class.getName() + " {"
                + " public String name() { return " + nameExpression + "; }"
                + " public int apiLevel() { return " + apiLevel + "; }" + members + "}";
        Path classes = Files.createTempDirectory(scratch, "classes");
        Javac.compile(
                classes,
                Map.of("sample.Entry", entry, "sample.Library", "package sample; class Library { " + library + " }"));
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                entries.put(classes.relativize(file).toString(), Files.readAllBytes(file));
            }
        }
        entries.put(SERVICE_FILE, "sample.Entry\n".getBytes(UTF_8));
    }

    /** Compiles a plugin that takes its name from its library. */
    static PluginJar named(Path scratch, String name) throws IOException {
        String library = "static String name() { return \"" + name + "\"; }";
        return new PluginJar(scratch, "Library.name()", CapsimPlugin.API_LEVEL, library);
    }

    PluginJar without(String entry) {
        entries.remove(entry);
        return this;
    }

    Path writeTo(Path jar) throws IOException {
        Files.createDirectories(jar.getParent());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new JarEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return jar;
    }
}
