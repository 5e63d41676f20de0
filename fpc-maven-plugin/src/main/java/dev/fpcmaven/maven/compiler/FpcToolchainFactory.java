package dev.fpcmaven.maven.compiler;

import java.util.Map;
import org.apache.maven.toolchain.MisconfiguredToolchainException;
import org.apache.maven.toolchain.RequirementMatcherFactory;
import org.apache.maven.toolchain.ToolchainFactory;
import org.apache.maven.toolchain.ToolchainPrivate;
import org.apache.maven.toolchain.model.ToolchainModel;
import org.jspecify.annotations.Nullable;

/** Toolchains of type {@code fpc}, whose {@code <configuration>} holds an {@code <executable>}. */
public final class FpcToolchainFactory implements ToolchainFactory {
    private static final String TYPE = Toolchains.TYPE;

    @Override
    public ToolchainPrivate createToolchain(ToolchainModel model) throws MisconfiguredToolchainException {
        return new FpcToolchain(
                model,
                Toolchains.executableOf(model)
                        .orElseThrow(
                                () -> new MisconfiguredToolchainException(
                                        "A toolchain of type fpc needs <configuration><executable>/path/to/fpc</executable></configuration>.")));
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
