package org.capsim.cli;

import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        description = "Print a script that completes commands and options in bash and zsh.",
        footer = {"", "Example:", "  capsim completion"})
final class CompletionCommand implements Callable<Integer> {
    private final Console console;
    private final Supplier<CommandLine> commands;

    CompletionCommand(Console console, Supplier<CommandLine> commands) {
        this.console = console;
        this.commands = commands;
    }

    @Override
    public Integer call() {
        console.print(AutoComplete.bash("capsim", commands.get()));
        return ExitStatus.DONE;
    }
}
