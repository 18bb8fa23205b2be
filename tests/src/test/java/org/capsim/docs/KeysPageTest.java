package org.capsim.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.analysis.Keys;
import org.capsim.api.Settings;
import org.capsim.formats.settings.Key;
import org.capsim.kernel.Plugins;
import org.junit.jupiter.api.Test;

/** The tables of the reference page are written from the registry; {@code -Ddocs.update=true} rewrites them. */
class KeysPageTest {
    private static final String MARK = "<!-- The tables below are written from the registry by KeysPageTest. -->\n";

    private final Keys keys = Keys.of(Plugins.builtIn());

    @Test
    void thePageListsEveryKey() throws IOException {
        Path file = Path.of("docs/reference/keys.md");
        String page = Files.readString(file);
        String wanted = page.substring(0, page.indexOf(MARK))
                + MARK
                + table("A task or the workload", Key.Scope::isOfWorkload)
                + table("A cgroup", Key.Scope.CGROUP::equals)
                + table("A cpufreq policy", Key.Scope.CLOCK::equals)
                + table("The board", Key.Scope::isOfBoard)
                + table("The system", Key.Scope.SYSTEM::equals);
        if (Boolean.getBoolean("docs.update")) {
            Files.writeString(file, wanted);
        }
        assertThat(Files.readString(file)).isEqualTo(wanted);
    }

    @Test
    void everyKeyIsFoundUnderItsOwnFormAndSaysWhatItDoes() {
        assertThat(keys.all()).allSatisfy(key -> {
            assertThat(keys.find(key.form().replace("cpuN.", "cpu4.")))
                    .as(key.form())
                    .contains(key);
            assertThat(key.help()).as(key.form()).endsWith(".");
        });
    }

    private String table(String heading, Predicate<Key.Scope> scopes) {
        Map<String, String> defaults = keys.valuesUnder(Settings.DEFAULT);
        StringBuilder table =
                new StringBuilder("\n## " + heading + "\n\n| Key | Value | Meaning | In Linux |\n|---|---|---|---|\n");
        for (Key<?> key : keys.all()) {
            if (scopes.test(key.scopes().get(0))) {
                String names = Stream.concat(
                                Stream.of(key.form()), key.names().stream().skip(1))
                        .map(name -> "`" + name + "`")
                        .collect(Collectors.joining(" or "));
                String value = key.accepted()
                        + (key.scopeOf("").isPresent() && defaults.containsKey(key.name())
                                ? "; `" + defaults.get(key.name()) + "` by default"
                                : "");
                table.append("| "
                        + String.join(
                                " | ",
                                names,
                                value,
                                key.help(),
                                key.linuxName().isEmpty() ? "" : "`" + key.linuxName() + "`")
                        + " |\n");
            }
        }
        return table.toString();
    }
}
