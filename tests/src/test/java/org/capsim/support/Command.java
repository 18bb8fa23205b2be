package org.capsim.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import org.capsim.cli.Main;

/** How one call of capsim ended. */
public record Command(int status, String out, String err) {
    /** Runs a command line whose arguments hold no spaces. */
    public static Command in(Path folder, String line) {
        return in(folder, List.of(line.split(" ", -1)));
    }

    public static Command in(Path folder, List<String> arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(folder, out, err, arguments.toArray(String[]::new));
        return new Command(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    public Command succeeded() {
        assertThat(status).as("%s", err).isZero();
        return this;
    }

    public JsonNode json() {
        succeeded();
        try {
            return new ObjectMapper().readTree(out);
        } catch (JsonProcessingException e) {
            throw new AssertionError(out, e);
        }
    }

    public double number(String pointer) {
        return json().requiredAt(pointer).doubleValue();
    }

    /** Returns standard output with its paragraphs unwrapped. */
    public String words() {
        return out.replaceAll("\\s+", " ");
    }
}
