package dev.fpcmaven.toolchain;

import dev.fpcmaven.model.BuildException;
import java.util.ArrayList;
import java.util.List;

/** Splits a command line that a user wrote as one property. No shell is involved. */
public final class CommandWords {
    private CommandWords() {}

    /** Splits at spaces outside single or double quotes. Nothing else is special, so a Windows path stays as it is. */
    public static List<String> of(String line) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean begun = false;
        char quote = 0;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : ' ';
            if (quote == 0 && Character.isWhitespace(c)) {
                if (begun) {
                    words.add(word.toString());
                }
                word.setLength(0);
                begun = false;
                continue;
            }
            begun = true;
            if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
                quote = quote == 0 ? c : 0;
            } else {
                word.append(c);
            }
        }
        if (quote != 0) {
            throw new BuildException("The quote " + quote + " is never closed in: " + line
                    + "\nTo pass a quote on, put it inside quotes of the other kind.");
        }
        return words;
    }
}
