/** The results of tests, and how they are shown: on the console, and in Surefire's XML. */
@NullMarked
package dev.fpcmaven.testing.report;

import org.jspecify.annotations.NullMarked;
