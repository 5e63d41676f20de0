package dev.fpcmaven.model;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** Reads {@code project.build.outputTimestamp} as Maven's own plugins do. */
public final class OutputTimestamp {
    /** What a zip can hold, in every time zone. */
    private static final Instant EARLIEST = Instant.parse("1980-01-01T00:00:02Z");

    private static final Instant LATEST = Instant.parse("2099-12-31T23:59:59Z");

    private OutputTimestamp() {}

    /** Seconds since 1970, or ISO 8601 with an offset. Any one other character turns an inherited value off. */
    public static Optional<Instant> parse(String text) {
        if (text.matches("\\D")) {
            return Optional.empty();
        }
        try {
            Instant moment = Instant.ofEpochSecond(
                    text.matches("\\d{1,12}")
                            ? Long.parseLong(text)
                            : OffsetDateTime.parse(text).toEpochSecond());
            if (moment.isBefore(EARLIEST) || moment.isAfter(LATEST)) {
                throw new BuildException(
                        "project.build.outputTimestamp is " + moment + ". It must be between 1980 and 2099.");
            }
            return Optional.of(moment);
        } catch (DateTimeParseException e) {
            throw new BuildException(
                    "project.build.outputTimestamp is '" + text + "'. Write it like 2030-01-31T00:00:00Z.", e);
        }
    }
}
