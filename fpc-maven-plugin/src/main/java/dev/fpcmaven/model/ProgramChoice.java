package dev.fpcmaven.model;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An entry of {@code <programs>}: {@code main.pas}, or {@code main.pas as shop} for a binary of another name. */
public record ProgramChoice(String source, Optional<String> name) {
    private static final Pattern RENAMED = Pattern.compile("(.+)\\s+as\\s+(\\w[\\w.+-]*)");

    public static ProgramChoice parse(String entry) {
        Matcher renamed = RENAMED.matcher(entry.strip());
        return renamed.matches()
                ? new ProgramChoice(renamed.group(1).strip(), Optional.of(renamed.group(2)))
                : new ProgramChoice(entry, Optional.empty());
    }

    @Override
    public String toString() {
        return source + name.map(given -> " as " + given).orElse("");
    }
}
