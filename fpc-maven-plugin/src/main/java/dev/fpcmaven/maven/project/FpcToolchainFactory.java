package dev.fpcmaven.maven.project;

import java.util.Map;
import org.apache.maven.toolchain.MisconfiguredToolchainException;
import org.apache.maven.toolchain.RequirementMatcherFactory;
import org.apache.maven.toolchain.ToolchainFactory;
import org.apache.maven.toolchain.ToolchainPrivate;
import org.apache.maven.toolchain.model.ToolchainModel;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Toolchains of type {@code fpc}, whose {@code <configuration>} holds an {@code <executable>}. */
public final class FpcToolchainFactory implements ToolchainFactory {
    public static final String TYPE = "fpc";

    @Override
    public ToolchainPrivate createToolchain(ToolchainModel model) throws MisconfiguredToolchainException {
        Xpp3Dom executable =
                model.getConfiguration() instanceof Xpp3Dom configuration ? configuration.getChild("executable") : null;
        if (executable == null || executable.getValue() == null) {
            throw new MisconfiguredToolchainException(
                    "A toolchain of type fpc needs <configuration><executable>/path/to/fpc</executable></configuration>.");
        }
        return new FpcToolchain(model, executable.getValue());
    }

    @Override
    public @Nullable ToolchainPrivate createDefaultToolchain() {
        return null;
    }

    private record FpcToolchain(ToolchainModel model, String executable) implements ToolchainPrivate {
        @Override
        public String getType() {
            return TYPE;
        }

        @Override
        public @Nullable String findTool(String name) {
            return name.equals(TYPE) ? executable : null;
        }

        @Override
        public ToolchainModel getModel() {
            return model;
        }

        @Override
        public boolean matchesRequirements(Map<String, String> requirements) {
            return requirements.entrySet().stream().allMatch(required -> {
                String provided = model.getProvides().getProperty(required.getKey());
                return provided != null
                        && (required.getKey().equals("version")
                                        ? RequirementMatcherFactory.createVersionMatcher(provided)
                                        : RequirementMatcherFactory.createExactMatcher(provided))
                                .matches(required.getValue());
            });
        }

        @Override
        public String toString() {
            return "FPC[" + executable + "]";
        }
    }
}
