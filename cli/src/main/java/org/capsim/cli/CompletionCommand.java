package org.capsim.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.analysis.Keys;
import org.capsim.formats.settings.Key;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        description = "Print a script that completes commands, options, boards and keys in bash and zsh.",
        footer = {"", "Example:", "  capsim completion"})
final class CompletionCommand implements Callable<Integer> {
    /** picocli completes whole words, but bash breaks a word at {@code =}, and a key may have any task before it. */
    private static final String KEYS = """

        function _capsim_with_keys() {
          local line="${COMP_LINE:0:$COMP_POINT}" word
          local typed="${line##* }" flag="${line% *}"
          case "${flag##* }" in
            --set|--against|--vary|--use|--sysctl|--board) ;;
            *) _complete_capsim "$@"; return ;;
          esac
          local key="${typed%%=*}" part=""
          [[ $key == *.* ]] && part="${key%%.*}"
          COMPREPLY=()
          for word in WORDS; do
            [[ $word == .* && -z $part || $word != .* && -n $part ]] && continue
            word="$part$word"
            [[ $word == "$typed"* ]] || continue
            if [[ $typed != *=* ]]; then word="${word%%=*}="; elif [[ $COMP_WORDBREAKS == *=* ]]; then word="${word#*=}"; fi
            [[ -z $word || " ${COMPREPLY[*]} " == *" $word "* ]] || COMPREPLY+=("$word")
          done
          [[ $typed == *=* ]] || compopt -o nospace 2>/dev/null
          return 0
        }
        complete -F _capsim_with_keys -o default capsim
        """;

    private final Console console;
    private final Supplier<CommandLine> commands;

    CompletionCommand(Console console, Supplier<CommandLine> commands) {
        this.console = console;
        this.commands = commands;
    }

    @Override
    public Integer call() {
        String words = Keys.of(new PluginOptions().load(List.of())).all().stream()
                .flatMap(CompletionCommand::spellings)
                .distinct()
                .collect(Collectors.joining(" "));
        console.print(AutoComplete.bash("capsim", commands.get()) + KEYS.replace("WORDS", words));
        return ExitStatus.DONE;
    }

    /** A key of a part of the system starts with a dot. A word that the shell would read as code is left out. */
    private static Stream<String> spellings(Key<?> key) {
        List<String> values = key.choices().isEmpty() ? List.of("") : key.choices();
        return key.scopes().stream()
                .map(scope -> key.scopeOf("").equals(Optional.of(scope)) ? "" : ".")
                .flatMap(dot -> values.stream().map(value -> dot + key.name() + "=" + value))
                .filter(word -> word.matches("[-\\w.=]+"));
    }
}
