package org.capsim.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.capsim.docs.Terminal.Outcome;

/**
 * Types the commands of a page's console blocks, and holds the output shown against the real one. With {@code
 * -Ddocs.update} it corrects the page instead.
 */
final class Transcript {
    private static final boolean UPDATE = Boolean.getBoolean("docs.update");
    private static final String PROMPT = "$ ";
    private static final String SHOW_STATUS = "echo $?";

    private final Page page;
    private final Terminal terminal;
    private final List<String> corrected;
    private final List<String> mismatches = new ArrayList<>();
    private int status;

    Transcript(Page page, Terminal terminal) {
        this.page = page;
        this.terminal = terminal;
        this.corrected = new ArrayList<>(page.lines());
    }

    void type(Page.Block block) {
        List<String> lines = block.lines();
        assertThat(lines.get(0)).as("%s:%d", page, block.firstLine() + 1).startsWith(PROMPT);
        int at = 0;
        while (at < lines.size()) {
            String command = lines.get(at++).substring(PROMPT.length());
            while (command.endsWith("\\")) {
                command = command.substring(0, command.length() - 1) + lines.get(at++);
            }
            int output = at;
            while (at < lines.size() && !lines.get(at).startsWith(PROMPT)) {
                at++;
            }
            boolean statusIsShown = at < lines.size() && lines.get(at).equals(PROMPT + SHOW_STATUS);
            check(command, lines.subList(output, at), block.firstLine() + output, statusIsShown);
        }
    }

    private void check(String command, List<String> shown, int line, boolean statusIsShown) {
        Outcome outcome = command.equals(SHOW_STATUS) ? new Outcome(status + "\n", 0) : terminal.run(command);
        status = outcome.status();
        String report = page + ":" + line + ": $ " + command + "\n" + outcome.output();
        // Otherwise a gap or an update could hide that a command has stopped working.
        if (status != 0 && !statusIsShown && shown.stream().noneMatch(text -> text.startsWith("capsim: "))) {
            throw new AssertionError("exit status " + status + ", but the page shows no failure\n" + report);
        }
        List<String> real = outcome.output().lines().toList();
        Excerpt excerpt = new Excerpt(shown);
        if (!excerpt.matches(real)) {
            mismatches.add(report);
            int first = line + corrected.size() - page.lines().size();
            String indent = corrected.get(first - 1).replaceFirst("^( *(?=\\$))?.*", "$1");
            corrected.subList(first, first + shown.size()).clear();
            corrected.addAll(
                    first,
                    excerpt.refreshedFrom(real).stream()
                            .map(text -> (indent + text).stripTrailing())
                            .toList());
        }
    }

    void finish() throws IOException {
        if (mismatches.isEmpty()) {
            return;
        }
        if (!UPDATE) {
            String cure = page.isGuide() ? ".ci/packaging --update-guide" : "the tests with -Ddocs.update";
            throw new AssertionError("the page shows other output than this; if the change is meant, run " + cure + "\n"
                    + String.join("\n", mismatches));
        }
        Files.write(page.file(), corrected);
    }
}
