package org.capsim.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.sweep.SweepRunner;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.api.plugin.PluginException;
import org.capsim.formats.io.Printable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The entry point of the {@code capsim} command. */
public final class Main {
    private Main() {}

    /** Runs a command on the process's own streams, and exits with its status. */
    @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
    public static void main(String[] args) {
        ClassPreloader.startFor(args);
        // System.out would hide a full disk.
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        System.exit(run(new Console(out, System.err, Path.of(""), System.console() != null), args));
    }

    /**
     * Runs a command inside the calling process.
     *
     * @param workingDirectory what relative paths are relative to
     * @param out gets the results, in UTF-8
     * @param err gets warnings and errors, in UTF-8
     * @return 0 if done, 1 if an {@code --expect} failed, 2 for bad usage or input, 3 for a plugin's or internal fault
     */
    public static int run(Path workingDirectory, OutputStream out, OutputStream err, String... args) {
        return run(new Console(out, err, workingDirectory, false), args);
    }

    /** Does as {@link #run} for the arguments that follow {@code capsim sweep}, and leaves the points to a runner. */
    public static int sweep(
            SweepRunner runner, Path workingDirectory, OutputStream out, OutputStream err, String... args) {
        return run(
                new Console(out, err, workingDirectory, false),
                Optional.of(runner),
                Stream.concat(Stream.of("sweep"), Stream.of(args)).toArray(String[]::new));
    }

    static int run(Console console, String... args) {
        return run(console, Optional.empty(), args);
    }

    private static int run(Console console, Optional<SweepRunner> runner, String... args) {
        try {
            return execute(console, runner, args);
        } catch (ParameterException e) {
            console.message(UsageErrors.describe(e));
            return ExitStatus.BAD_INPUT;
        } catch (InputException e) {
            console.badInput(String.valueOf(e.getMessage()));
            return ExitStatus.BAD_INPUT;
        } catch (PluginException e) {
            return fault(console, String.valueOf(e.getMessage()), e);
        } catch (OutOfMemoryError e) {
            return fault(
                    console, "out of memory; give Java a larger heap with -Xmx, or ask for fewer threads or runs", e);
        } catch (Exception | Error e) {
            return fault(console, "internal fault: " + e + "; set CAPSIM_DEBUG=1 to see where, and report it", e);
        }
    }

    private static int execute(Console console, Optional<SweepRunner> runner, String... args) throws Exception {
        String first = args.length == 0 ? "" : args[0];
        if (first.equals("help")) {
            return args.length == 1 ? execute(console, runner, "--help") : execute(console, runner, args[1], "--help");
        }
        boolean named = !first.isEmpty() && !first.startsWith("-");
        if (named && !Commands.NAMES.contains(first)) {
            throw new InputException(
                    "there is no command " + Printable.quoted(first) + "; " + Suggestions.cure(first, Commands.NAMES));
        }
        CommandLine root = named ? Commands.only(first, console, runner) : Commands.all(console);
        ParseResult parsed = root.parseArgs(args);
        ParseResult called = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        CommandLine command = called.commandSpec().commandLine();
        if (parsed.isVersionHelpRequested()) {
            console.print("capsim " + RunRecord.capsimVersion() + "\n");
        } else if (parsed.isUsageHelpRequested() || called.isUsageHelpRequested()) {
            console.print(command.setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF));
            console.print(
                    command.getCommandSpec().findOption("--against") != null
                                    || command.getCommandSpec().findOption("--vary") != null
                            ? KeysCommand.overview()
                            : "");
        } else if (parsed.hasSubcommand()) {
            return command.<Callable<Integer>>getCommand().call();
        } else {
            console.printAside(root.getUsageMessage(CommandLine.Help.Ansi.OFF));
            return ExitStatus.BAD_INPUT;
        }
        return ExitStatus.DONE;
    }

    private static int fault(Console console, String message, Throwable cause) {
        console.message(message);
        if (System.getenv("CAPSIM_DEBUG") != null) {
            StringWriter trace = new StringWriter();
            cause.printStackTrace(new PrintWriter(trace));
            console.printAside(trace.toString());
        }
        return ExitStatus.FAULT;
    }
}
