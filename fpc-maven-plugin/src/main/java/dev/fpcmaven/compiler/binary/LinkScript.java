package dev.fpcmaven.compiler.binary;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The shell script in which the compiler, under {@code -Cn}, leaves the linker's commands. It is read, and never run. */
public final class LinkScript {
    public static final String NAME = "ppas.sh";

    private static final Pattern FRAME = Pattern.compile(
            "#!/bin/sh|DoExit\\w+ \\(\\)|\\{ echo .*|echo Linking .*|OFS=\\$IFS|IFS=\"|\"|IFS=\\$OFS|if \\[ \\$\\? != 0 ]; then DoExitLink .*|");

    /** Only words that are sure to be split as the compiler splits them when it runs a command itself. */
    private static final Pattern WORD =
            Pattern.compile("\\G *+(?:\"([ -~&&[^\"'\\\\`]]++)\"|([!-~&&[^\"'\\\\`]]++))(?: ++|$)");

    private LinkScript() {}

    /** The commands in order, unless the script holds anything else. */
    public static Optional<List<List<String>>> commands(String script) {
        List<List<String>> commands = new ArrayList<>();
        for (String line :
                script.lines().filter(FRAME.asMatchPredicate().negate()).toList()) {
            List<String> words = new ArrayList<>();
            int end = 0;
            for (Matcher word = WORD.matcher(line); word.find(); end = word.end()) {
                words.add(Objects.requireNonNullElse(word.group(1), word.group(2)));
            }
            if (end < line.length() || !words.get(0).startsWith("/")) {
                return Optional.empty();
            }
            commands.add(words);
        }
        return commands.isEmpty() ? Optional.empty() : Optional.of(commands);
    }
}
