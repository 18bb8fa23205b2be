package org.capsim.verdicts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import org.capsim.cli.Main;

/** How one call of capsim ended. */
record Command(int status, String out, String err) {
    /** Runs a command line, whose arguments hold no spaces, in the folder of an input on which capsim has once been wrong. */
    static Command inFault(String fault, String line) {
        return in(Path.of("tests/src/test/resources/faults", fault).toAbsolutePath(), line);
    }

    static Command in(Path folder, String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(folder, out, err, line.split(" ", -1));
        return new Command(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    JsonNode json() {
        assertThat(status).as("%s", err).isZero();
        try {
            return new ObjectMapper().readTree(out);
        } catch (JsonProcessingException e) {
            throw new AssertionError(out, e);
        }
    }

    double number(String pointer) {
        return json().requiredAt(pointer).doubleValue();
    }

    /** Returns standard output with its paragraphs unwrapped. */
    String words() {
        return out.replaceAll("\\s+", " ");
    }
}
