package dev.fpcmaven.testing.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.Text;
import dev.fpcmaven.testing.report.Problem;
import dev.fpcmaven.testing.report.TestCase;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the generated program reports. {@code fpcmaven_events.pas} writes these, and has the format. */
sealed interface Event {
    /** The program has come as far as its first unit of ours. */
    record Begun() implements Event {}

    /** A class with tests that nothing registers. */
    record Unregistered(String className) implements Event {}

    /** A test in the registry, or one that was made while others ran. */
    record Found(TestCase test) implements Event {}

    /** A suite or decorator with this range of tests begins. */
    record Entered(int first, int last) implements Event {}

    record Started(int number) implements Event {}

    /** An exception has escaped from a test, or from a decorator with this range of tests. */
    record Raised(int first, int last, Problem.Kind kind, String type, String message, List<Long> calls)
            implements Event {}

    record Ended(Duration time) implements Event {}

    /** The program has done all that it was asked to. */
    record Done() implements Event {}

    /** Every unit of the module has been finalized. */
    record Finalized() implements Event {}

    /** Reads a line, in which each character is one byte. Empty if it is no event. */
    static Optional<Event> parse(String line) {
        List<String> fields =
                Stream.of(line.split("\t", -1)).map(Event::unescape).toList();
        try {
            return Optional.ofNullable(
                    switch (fields.get(0)) {
                        case "begun" -> new Begun();
                        case "unregistered" -> new Unregistered(fields.get(1));
                        case "test", "added" -> new Found(test(fields));
                        case "enter" -> new Entered(number(fields, 1), number(fields, 2));
                        case "start" -> new Started(number(fields, 1));
                        case "problem" ->
                            new Raised(
                                    number(fields, 1),
                                    number(fields, 2),
                                    Problem.Kind.valueOf(fields.get(3)),
                                    fields.get(4),
                                    fields.get(5).strip(),
                                    addresses(fields.get(6)));
                        case "end" -> new Ended(Duration.ofMillis(number(fields, 1)));
                        case "done" -> new Done();
                        case "finalized" -> new Finalized();
                        default -> null;
                    });
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    /** Hexadecimal numbers between spaces. */
    static List<Long> addresses(String text) {
        return Stream.of(text.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> Long.parseUnsignedLong(word, 16))
                .toList();
    }

    private static TestCase test(List<String> fields) {
        // FPCUnit puts a nameless failing test in the place of a class that has none.
        String name = fields.get(6).isEmpty() ? "unnamed" : fields.get(6);
        List<String> path =
                fields.get(7).lines().filter(suite -> !suite.isEmpty()).toList();
        return new TestCase(
                number(fields, 1),
                number(fields, 2),
                number(fields, 3),
                fields.get(4),
                fields.get(5),
                name,
                path,
                Long.parseUnsignedLong(fields.get(8), 16));
    }

    private static int number(List<String> fields, int index) {
        return Integer.parseInt(fields.get(index));
    }

    private static String unescape(String field) {
        byte[] bytes = field.getBytes(ISO_8859_1);
        int length = 0;
        int next = 0;
        while (next < bytes.length) {
            byte value = bytes[next++];
            bytes[length++] = value == '\\' && next < bytes.length ? (byte) (bytes[next++] ^ 32) : value;
        }
        return Text.decodeEightBit(bytes, 0, length);
    }
}
