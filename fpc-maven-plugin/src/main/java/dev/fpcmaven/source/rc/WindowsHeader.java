package dev.fpcmaven.source.rc;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The constants that resource scripts take from {@code windows.h}, for machines that have no Windows SDK. */
final class WindowsHeader {
    private static final Pattern NAMES = Pattern.compile(
            "(?i)(windows|winres|windres|winresrc|afxres|winver|verrsrc|ver|winuser|winnt|commctrl)\\.(h|rh)");

    private WindowsHeader() {}

    static boolean hasName(String include) {
        return NAMES.matcher(include).matches();
    }

    static Map<String, String> constants() throws IOException {
        Properties constants = new Properties();
        try (InputStream in =
                Objects.requireNonNull(WindowsHeader.class.getResourceAsStream("windows-constants.properties"))) {
            constants.load(in);
        }
        return constants.stringPropertyNames().stream().collect(Collectors.toMap(name -> name, constants::getProperty));
    }
}
