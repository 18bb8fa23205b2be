package org.capsim.cli;

import java.util.List;
import java.util.Set;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.formats.io.Printable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Puts picocli's complaints into one line with a cure. */
final class UsageErrors {
    private static final Set<Class<?>> WHOLE_NUMBERS = Set.of(int.class, Integer.class, long.class);

    private UsageErrors() {}

    static String describe(ParameterException error) {
        CommandSpec command = error.getCommandLine().getCommandSpec();
        String help = "see '" + command.qualifiedName() + " --help'";
        ArgSpec argument = error.getArgSpec();
        if (argument != null && error.getValue() != null) {
            String name = argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
            if (error.getCause() instanceof InputException cause) {
                return name + ": " + cause.getMessage();
            }
            if (WHOLE_NUMBERS.contains(argument.type())) {
                return name + ": " + Printable.quoted(error.getValue()) + " is not a whole number in range; " + help;
            }
        }
        // A mistyped option is often a required one, and is then the better thing to point at.
        List<String> unmatched = error instanceof UnmatchedArgumentException stray
                ? stray.getUnmatched()
                : error.getCommandLine().getUnmatchedArguments();
        if (!unmatched.isEmpty()) {
            String word = unmatched.get(0);
            if (!word.startsWith("-")) {
                return Printable.quoted(word) + " is one argument too many; " + help;
            }
            String name = word.split("=", 2)[0];
            return "there is no option " + Printable.quoted(name) + "; "
                    + Suggestions.nearest(name, command.optionsMap().keySet())
                            .map(meant -> "did you mean " + meant + "?")
                            .orElse(help);
        }
        String message = String.valueOf(error.getMessage());
        return Character.toLowerCase(message.charAt(0)) + message.substring(1) + "; " + help;
    }
}
