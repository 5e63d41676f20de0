package dev.fpcmaven.generation;

import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.BuildException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The manifest that gives a Windows program themed controls, and says what else it is ready for. */
final class WindowsManifest {
    private static final Map<String, String> VALUES = new TreeMap<>(Map.of(
            "name", "[\\w.-]+",
            "description", ".*",
            "dpiAware", "false|true|per-monitor|true/pm|true/pm_v2",
            "executionLevel", "asInvoker|highestAvailable|requireAdministrator",
            "uiAccess", "false|true",
            "longPathAware", "false|true",
            "utf8", "false|true"));

    /** Windows Vista to 11. */
    private static final List<String> SYSTEMS = List.of(
            "e2011457-1546-43c5-a5fe-008deee3d3f0",
            "35138b9a-5d96-4fbd-8e2d-a2440225f93a",
            "4a2f28e3-53b9-4441-ba9c-d69d4a4a6e38",
            "1f676c76-80e1-4239-95bb-83d0f6d0da78",
            "8e0f7a12-bfb3-4fe8-b9a5-48fd50a15a9a");

    private WindowsManifest() {}

    static byte[] of(Map<String, String> options, String artifactId) {
        options.forEach(WindowsManifest::check);
        XmlWriter xml =
                new XmlWriter().open("assembly", "xmlns", "urn:schemas-microsoft-com:asm.v1", "manifestVersion", "1.0");
        xml.empty(
                "assemblyIdentity",
                "type",
                "win32",
                "name",
                options.getOrDefault("name", artifactId),
                "version",
                "1.0.0.0",
                "processorArchitecture",
                "*");
        xml.each("description", Stream.ofNullable(options.get("description")).toList());
        xml.open("dependency")
                .open("dependentAssembly")
                .empty(
                        "assemblyIdentity",
                        "type",
                        "win32",
                        "name",
                        "Microsoft.Windows.Common-Controls",
                        "version",
                        "6.0.0.0",
                        "processorArchitecture",
                        "*",
                        "publicKeyToken",
                        "6595b64144ccf1df",
                        "language",
                        "*")
                .close()
                .close();
        xml.open("trustInfo", "xmlns", "urn:schemas-microsoft-com:asm.v3")
                .open("security")
                .open("requestedPrivileges")
                .empty(
                        "requestedExecutionLevel",
                        "level",
                        options.getOrDefault("executionLevel", "asInvoker"),
                        "uiAccess",
                        options.getOrDefault("uiAccess", "false"))
                .close()
                .close()
                .close();
        xml.open("compatibility", "xmlns", "urn:schemas-microsoft-com:compatibility.v1")
                .open("application");
        SYSTEMS.forEach(id -> xml.empty("supportedOS", "Id", "{" + id + "}"));
        xml.close().close().open("asmv3:application", "xmlns:asmv3", "urn:schemas-microsoft-com:asm.v3");
        String dpi = options.getOrDefault("dpiAware", "false");
        setting(xml, 2005, "dpiAware", dpi.replace("_v2", ""));
        if (dpi.endsWith("_v2")) {
            setting(xml, 2016, "dpiAwareness", "PerMonitorV2, PerMonitor");
        }
        setting(xml, 2016, "longPathAware", options.getOrDefault("longPathAware", "false"));
        if (Boolean.parseBoolean(options.get("utf8"))) {
            setting(xml, 2019, "activeCodePage", "UTF-8");
        }
        return xml.toBytes();
    }

    private static void setting(XmlWriter xml, int year, String name, String value) {
        xml.open("asmv3:windowsSettings", "xmlns", "http://schemas.microsoft.com/SMI/" + year + "/WindowsSettings")
                .element(name, value)
                .close();
    }

    private static void check(String option, String value) {
        String allowed = VALUES.get(option);
        if (allowed == null) {
            throw new BuildException(
                    "<manifest> holds <" + option + ">. Its options are " + String.join(", ", VALUES.keySet()) + ".");
        }
        if (!value.matches("(?s)" + allowed)) {
            throw new BuildException("<" + option + "> in <manifest> is '" + value + "'. It must be "
                    + (allowed.contains("|") ? "one of " + allowed.replace("|", ", ") : "letters, digits and dots")
                    + ".");
        }
    }
}
