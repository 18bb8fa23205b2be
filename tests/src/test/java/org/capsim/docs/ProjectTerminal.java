package org.capsim.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.cli.Main;

/** A terminal in which {@code ./capsim} runs inside the tests' JVM. Quoting, pipes and all else are up to the shell. */
final class ProjectTerminal implements Terminal {
    /** The arguments reach to the first pipe, redirection or comment outside quotes. */
    private static final Pattern CAPSIM =
            Pattern.compile("\\./capsim((?:[^'\"|>#\\\\]++|\\\\.|'[^']*+'|\"[^\"]*+\")*+)([|>].*)?(#.*)?");

    private static final Pattern LOOKS_AT_FILES = Pattern.compile("(cat|cut|grep|head|ls|mkdir|sed|sort|tail|wc) .*");

    private final Shell shell;

    ProjectTerminal(Path folder) {
        shell = new Shell(folder, List.of());
    }

    @Override
    public Outcome run(String command) {
        Matcher capsim = CAPSIM.matcher(command);
        if (!capsim.matches()) {
            assertThat(command)
                    .as("a console block runs ./capsim or looks at files; put other commands in an sh block")
                    .matches(LOOKS_AT_FILES);
            return shell.run(command);
        }
        String[] arguments = words(capsim.group(1));
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        if (capsim.group(2) == null) {
            int status = Main.run(shell.folder(), screen, screen, arguments);
            return new Outcome(screen.toString(UTF_8), status);
        }
        ByteArrayOutputStream piped = new ByteArrayOutputStream();
        int status = Main.run(shell.folder(), piped, screen, arguments);
        Outcome rest = shell.run("cat " + capsim.group(2), piped.toString(UTF_8));
        return new Outcome(screen.toString(UTF_8) + rest.output(), Math.max(status, rest.status()));
    }

    private String[] words(String arguments) {
        Outcome split = shell.run("for word in " + arguments + "; do printf '%s\\n' \"$word\"; done");
        assertThat(split.status()).as("%s", split.output()).isZero();
        return split.output().lines().toArray(String[]::new);
    }
}
