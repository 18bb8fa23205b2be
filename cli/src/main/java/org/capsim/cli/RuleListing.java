package org.capsim.cli;

import org.capsim.formats.Platforms;
import org.capsim.formats.io.Printable;

/** The rule lists that a run under some settings would follow. */
final class RuleListing {
    private RuleListing() {}

    /** The lists are the same on every board, so they are taken from the start of a tiny run. */
    static String of(Setup setup, Console console) {
        StringBuilder text = new StringBuilder();
        setup.on(Platforms.find("rk3588"), console)
                .simulation(0)
                .start(Setup.trial())
                .rules()
                .forEach((list, rules) -> {
                    text.append(Printable.line(list.name() + ": " + list.question()))
                            .append('\n');
                    int width = rules.stream()
                            .mapToInt(rule -> rule.name().length())
                            .max()
                            .orElse(0);
                    rules.forEach(rule -> text.append("  ")
                            .append(Printable.line(
                                    rule.name() + " ".repeat(width - rule.name().length() + 2) + rule.reason()))
                            .append('\n'));
                    text.append('\n');
                });
        return text + "Drop a rule with --use rules=-LIST/RULE. A plugin can also add or swap one.\n";
    }
}
