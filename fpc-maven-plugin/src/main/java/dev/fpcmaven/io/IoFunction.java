package dev.fpcmaven.io;

import java.io.IOException;

/** A function that may read or write files. */
public interface IoFunction<T, R> {
    R apply(T argument) throws IOException;
}
