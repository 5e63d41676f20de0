package dev.fpcmaven.model;

import java.util.List;
import java.util.Locale;

/** Whether to build for speed or for the debugger. */
public enum BuildMode {
    RELEASE("-O2"),
    DEBUG("-O-", "-gw2", "-godwarfsets", "-gl", "-Xs-", "-Sa");

    private final String arguments;

    BuildMode(String... arguments) {
        this.arguments = String.join(" ", arguments);
    }

    public static BuildMode parse(String text) {
        for (BuildMode mode : values()) {
            if (mode.name().equalsIgnoreCase(text.strip())) {
                return mode;
            }
        }
        throw new BuildException("fpc.buildMode is '" + text + "'. It must be release or debug.");
    }

    public List<String> arguments() {
        return List.of(arguments.split(" ", -1));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
