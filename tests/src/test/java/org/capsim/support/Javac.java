package org.capsim.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles classes that must not be on the tests' own class path. */
public final class Javac {
    private Javac() {}

    /** Compiles sources, given by class name, against all of capsim. */
    public static void compile(Path output, Map<String, String> sources) {
        List<JavaFileObject> units = sources.entrySet().stream()
                .map(source -> unit(source.getKey(), source.getValue()))
                .toList();
        StringWriter errors = new StringWriter();
        List<String> options = List.of("-d", output.toString(), "-proc:none");

        boolean compiled = ToolProvider.getSystemJavaCompiler()
                .getTask(errors, null, null, options, null, units)
                .call();

        assertThat(compiled).as("%s", errors).isTrue();
    }

    private static JavaFileObject unit(String className, String code) {
        URI name = URI.create("string:///" + className.replace('.', '/') + ".java");
        return new SimpleJavaFileObject(name, JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return code;
            }
        };
    }
}
