package dev.fpcmaven.model;

import java.util.Arrays;
import java.util.Optional;

/** The kinds of Pascal module. */
public enum Packaging {
    LIBRARY("fpc-library"),
    PROGRAM("fpc-program"),
    SHARED_LIBRARY("fpc-shared-library");

    private final String id;

    Packaging(String id) {
        this.id = id;
    }

    public static Optional<Packaging> of(String id) {
        return Arrays.stream(values())
                .filter(packaging -> packaging.id.equals(id))
                .findFirst();
    }

    @Override
    public String toString() {
        return id;
    }
}
