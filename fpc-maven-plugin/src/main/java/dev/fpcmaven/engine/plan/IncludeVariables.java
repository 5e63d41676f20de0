package dev.fpcmaven.engine.plan;

import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.io.NativeText;
import dev.fpcmaven.source.scan.Reference;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The values of {@code $I %NAME%}. Dates and times are put into the staged source, so that they can be held still. */
public final class IncludeVariables {
    private static final Set<String> FROM_THE_COMPILER = Set.of(
            "FILE",
            "LINE",
            "LINENUM",
            "CURRENTROUTINE",
            "FPCVERSION",
            "FPCDATE",
            "FPCTARGET",
            "FPCTARGETCPU",
            "FPCTARGETOS");
    private static final Map<String, String> CLOCK_LITERALS = Map.of(
            "DATE", "''uuuu/MM/dd''",
            "TIME", "''HH:mm:ss''",
            "DATEYEAR", "u",
            "DATEMONTH", "M",
            "DATEDAY", "d",
            "TIMEHOUR", "H",
            "TIMEMINUTE", "m",
            "TIMESECOND", "s");

    private final BuildOptions options;

    public IncludeVariables(BuildOptions options) {
        this.options = options;
    }

    /** An environment variable counts even where it seems inactive: nothing would show if that were misjudged. */
    public static boolean isTracked(Reference.ToValue value) {
        return !FROM_THE_COMPILER.contains(value.name())
                && (value.active() || !CLOCK_LITERALS.containsKey(value.name()));
    }

    public String value(String name) {
        return literal(name)
                .orElseGet(() ->
                        NativeText.requireIntact(options.environment().getOrDefault(name, ""), "The value of " + name));
    }

    /** The Pascal literal for a date or time. */
    public Optional<String> literal(String name) {
        return Optional.ofNullable(CLOCK_LITERALS.get(name))
                .map(pattern ->
                        DateTimeFormatter.ofPattern(pattern, Locale.ROOT).format(moment()));
    }

    private ZonedDateTime moment() {
        return options.timestamp()
                .or(() -> Optional.ofNullable(options.environment().get("SOURCE_DATE_EPOCH"))
                        .filter(seconds -> seconds.matches("\\d{1,11}"))
                        .map(seconds -> Instant.ofEpochSecond(Long.parseLong(seconds))))
                .map(instant -> instant.atZone(ZoneOffset.UTC))
                .orElseGet(() -> options.surroundings().start().atZone(ZoneId.systemDefault()));
    }
}
