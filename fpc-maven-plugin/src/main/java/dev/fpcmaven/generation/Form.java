package dev.fpcmaven.generation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A form, turned from its text into the stream that the LCL loads. */
public final class Form {
    private static final int DEPTH_LIMIT = 200;
    private static final Pattern SHOWN = Pattern.compile("(?i)(.*\\.)?(Caption|Hint|Text|TextHint|Title|DisplayLabel)");
    private static final Pattern INTEGER = Pattern.compile("-?\\d{1,19}|\\$\\p{XDigit}{1,16}");
    private static final Pattern FLOAT = Pattern.compile("(?i)(-?\\d{1,40}\\.?\\d{0,40}(?:e[-+]?\\d{1,3})?)([scd]?)");

    /** The kinds of value, in the order of their codes. */
    private enum Kind {
        END,
        LIST,
        INT8,
        INT16,
        INT32,
        EXTENDED,
        STRING,
        IDENTIFIER,
        FALSE,
        TRUE,
        BINARY,
        SET,
        LONG_STRING,
        NIL,
        COLLECTION,
        SINGLE,
        CURRENCY,
        DATE,
        WIDE_STRING,
        INT64
    }

    private final FormTokens tokens;
    private final Bytes out = new Bytes().add("TPF0".getBytes(UTF_8));
    private final Map<String, byte[]> captions = new LinkedHashMap<>();
    private String className = "";
    private int depth;

    private Form(FormTokens tokens) {
        this.tokens = tokens;
    }

    public static Form read(Path file) throws IOException {
        Form form = new Form(new FormTokens(
                file, new String(SourceText.of(SourceText.readRaw(file)).bytes(), ISO_8859_1)));
        form.component();
        return form;
    }

    String className() {
        return className;
    }

    byte[] stream() {
        return out.toArray();
    }

    /** The texts that users see, by the names under which the LCL looks for their translations. */
    public Map<String, byte[]> captions() {
        return captions;
    }

    private void component() {
        enter();
        int flags = tokens.accept("inherited") ? 1 : tokens.accept("inline") ? 4 : 0;
        if (flags == 0) {
            tokens.expect("object");
        }
        String first = tokens.name();
        boolean named = tokens.accept(":");
        String type = named ? tokens.name() + (tokens.accept("/") ? "/" + tokens.name() : "") : first;
        boolean placed = tokens.accept("[");
        out.number(0xF0 | flags | (placed ? 2 : 0), flags != 0 || placed ? 1 : 0);
        if (placed) {
            number();
            tokens.expect("]");
        }
        shortString(type);
        shortString(named ? first : "");
        String path = className.isEmpty() ? type : className + "." + first;
        className = className.isEmpty() ? type : className;
        while (!tokens.peek().matches("(?i)end|object|inherited|inline")) {
            property(path);
        }
        kind(Kind.END);
        while (!tokens.accept("end")) {
            component();
        }
        kind(Kind.END);
        depth--;
    }

    private void property(String owner) {
        String name = tokens.name();
        shortString(name);
        tokens.expect("=");
        value(owner + "." + name);
    }

    private void value(String path) {
        enter();
        if (tokens.isString()) {
            boolean wide = tokens.isWide();
            byte[] text = tokens.string();
            if (wide) {
                String decoded = new String(text, UTF_8);
                kind(Kind.WIDE_STRING).number(decoded.length(), 4).add(decoded.getBytes(UTF_16LE));
            } else {
                kind(text.length < 256 ? Kind.STRING : Kind.LONG_STRING)
                        .number(text.length, text.length < 256 ? 1 : 4)
                        .add(text);
            }
            if (text.length > 0 && SHOWN.matcher(path).matches()) {
                captions.put(path.toLowerCase(Locale.ROOT), text);
            }
        } else if (tokens.accept("[")) {
            kind(Kind.SET);
            for (boolean more = !tokens.peek().equals("]"); more; more = tokens.accept(",")) {
                shortString(tokens.name());
            }
            tokens.expect("]");
            kind(Kind.END);
        } else if (tokens.accept("(")) {
            kind(Kind.LIST);
            while (!tokens.accept(")")) {
                value("");
            }
            kind(Kind.END);
        } else if (tokens.accept("<")) {
            collection(path);
        } else if (tokens.peek().startsWith("{")) {
            binary();
        } else if (tokens.peek().matches("[-$\\d].*")) {
            number();
        } else if (tokens.peek().matches("(?i)true|false|nil")) {
            kind(Kind.valueOf(tokens.next().toUpperCase(Locale.ROOT)));
        } else {
            kind(Kind.IDENTIFIER);
            shortString(tokens.name());
        }
        depth--;
    }

    private void collection(String path) {
        kind(Kind.COLLECTION);
        for (int index = 0; !tokens.accept(">"); index++) {
            tokens.expect("item");
            if (tokens.accept("[")) {
                number();
                tokens.expect("]");
            }
            kind(Kind.LIST);
            while (!tokens.accept("end")) {
                property(path + "[" + index + "]");
            }
            kind(Kind.END);
        }
        kind(Kind.END);
    }

    private void binary() {
        String digits = tokens.peek().replaceAll("[{}\\s]", "");
        if (digits.length() % 2 != 0
                || !digits.matches("\\p{XDigit}*+")
                || !tokens.next().endsWith("}")) {
            throw tokens.problem("Pairs of hexadecimal digits are expected");
        }
        kind(Kind.BINARY).number(digits.length() / 2, 4).add(HexFormat.of().parseHex(digits));
    }

    private void number() {
        String token = tokens.peek();
        Matcher real = FLOAT.matcher(token);
        if (INTEGER.matcher(token).matches()) {
            long value = (token.startsWith("$") ? new BigInteger(token.substring(1), 16) : new BigInteger(token))
                    .longValue();
            int size = value == (byte) value ? 1 : value == (short) value ? 2 : value == (int) value ? 4 : 8;
            kind(size == 1 ? Kind.INT8 : size == 2 ? Kind.INT16 : size == 4 ? Kind.INT32 : Kind.INT64)
                    .number(value, size);
        } else if (real.matches()) {
            BigDecimal value = new BigDecimal(real.group(1));
            switch (real.group(2).toLowerCase(Locale.ROOT)) {
                case "s" -> kind(Kind.SINGLE).number(Float.floatToIntBits(value.floatValue()), 4);
                case "d" -> kind(Kind.DATE).number(Double.doubleToLongBits(value.doubleValue()), 8);
                case "c" -> kind(Kind.CURRENCY).number(value.longValue(), 8);
                default -> extended(value);
            }
        } else {
            throw tokens.problem("A number is expected");
        }
        tokens.next();
    }

    /** The x87's 80 bits: a mantissa of 64, then the exponent and the sign. */
    private void extended(BigDecimal value) {
        BigDecimal two = BigDecimal.valueOf(2);
        BigDecimal scaled = value.abs();
        int exponent = value.signum() == 0 ? 0 : 16383 + 63;
        for (; exponent > 0 && scaled.toBigInteger().bitLength() < 64; exponent--) {
            scaled = scaled.multiply(two);
        }
        for (; scaled.setScale(0, RoundingMode.HALF_EVEN).toBigInteger().bitLength() > 64; exponent++) {
            scaled = scaled.divide(two);
        }
        kind(Kind.EXTENDED)
                .number(scaled.setScale(0, RoundingMode.HALF_EVEN).longValue(), 8)
                .words(exponent | (value.signum() < 0 ? 0x8000 : 0));
    }

    @SuppressWarnings("EnumOrdinal")
    private Bytes kind(Kind kind) {
        return out.number(kind.ordinal(), 1);
    }

    private void shortString(String text) {
        out.number(text.length(), 1).add(text.getBytes(ISO_8859_1));
    }

    private void enter() {
        if (++depth > DEPTH_LIMIT) {
            throw tokens.problem("It is nested deeper than " + DEPTH_LIMIT);
        }
    }
}
