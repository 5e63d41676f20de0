package dev.fpcmaven.model;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A conditional symbol, perhaps with a value.
 *
 * @param macro whether the value also replaces the name in code. Without that, only conditions see it
 */
public record Define(String name, Optional<String> value, boolean macro) {
    private static final Pattern FORM = Pattern.compile("(\\w+)(?:\\s*:?=\\s*(\\P{Cntrl}*))?");

    /** Reads {@code NAME}, or a macro: {@code NAME:=value} or {@code NAME=value}. */
    public static Define parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new BuildException("'" + text + "' is not a define. Write NAME or NAME:=value, one to a <define>.");
        }
        return new Define(form.group(1), Optional.ofNullable(form.group(2)), form.group(2) != null);
    }

    public Define forConditionsOnly() {
        return new Define(name, value, false);
    }

    @Override
    public String toString() {
        return name + value.map(text -> ":=" + text).orElse("");
    }
}
