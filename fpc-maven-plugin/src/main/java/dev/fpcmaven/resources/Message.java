package dev.fpcmaven.resources;

import java.util.List;
import java.util.Optional;

/**
 * One entry of a gettext catalogue.
 *
 * @param context what tells it from others of the same text. The gettext unit tries the string's name, {@code unit.name}
 * @param texts the original, and its plural if it has one
 * @param translations one for each plural form
 */
record Message(Optional<String> context, List<String> texts, List<String> translations, boolean fuzzy) {
    /** What a program looks it up by. */
    String key() {
        return context.map(name -> name + '\4').orElse("") + texts.get(0);
    }

    boolean isHeader() {
        return key().isEmpty();
    }

    boolean isTranslated() {
        return (!fuzzy || isHeader()) && translations.stream().noneMatch(String::isEmpty);
    }
}
