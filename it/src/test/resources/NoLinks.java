import java.lang.instrument.*;
import java.security.ProtectionDomain;
import jdk.internal.org.objectweb.asm.*;

/** Wine says that it has made a symbolic link, and makes none. This agent refuses, as Windows does to an ordinary user. */
public class NoLinks implements ClassFileTransformer {
    public static void premain(String options, Instrumentation in) throws Exception {
        NoLinks agent = new NoLinks();
        in.addTransformer(agent, true);
        in.retransformClasses(Class.forName("sun.nio.fs.WindowsNativeDispatcher"));
        in.removeTransformer(agent);
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] bytes) {
        if (!"sun/nio/fs/WindowsNativeDispatcher".equals(name)) return null;
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(bytes).accept(new ClassVisitor(Opcodes.ASM8, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String method, String type, String signature, String[] thrown) {
                MethodVisitor code = super.visitMethod(access, method, type, signature, thrown);
                if (!method.equals("CreateSymbolicLink")) return code;
                code.visitCode();
                code.visitTypeInsn(Opcodes.NEW, "sun/nio/fs/WindowsException");
                code.visitInsn(Opcodes.DUP);
                code.visitLdcInsn(1314); // ERROR_PRIVILEGE_NOT_HELD
                code.visitMethodInsn(Opcodes.INVOKESPECIAL, "sun/nio/fs/WindowsException", "<init>", "(I)V", false);
                code.visitInsn(Opcodes.ATHROW);
                code.visitMaxs(0, 0);
                code.visitEnd();
                return null;
            }
        }, 0);
        return writer.toByteArray();
    }
}
