package dev.fpcmaven.model;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A conditional symbol, with the value that makes it a macro. */
public record Define(String name, Optional<String> value) {
    private static final Pattern FORM = Pattern.compile("(\\w+)(?:\\s*:?=\\s*(\\P{Cntrl}*))?");

    /** Reads {@code NAME}, {@code NAME:=value} or {@code NAME=value}. */
    public static Define parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new BuildException("'" + text + "' is not a define. Write NAME or NAME:=value, one to a <define>.");
        }
        return new Define(form.group(1), Optional.ofNullable(form.group(2)));
    }

    @Override
    public String toString() {
        return name + value.map(text -> ":=" + text).orElse("");
    }
}
