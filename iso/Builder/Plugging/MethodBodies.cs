using CosmosKernel.Builder.Metadata;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.Plugging;

internal static class MethodBodies
{
    /// <summary>With any of these the compiler would not look at the body.</summary>
    private static readonly string[] Bypasses =
    [
        "System.Runtime.CompilerServices.IntrinsicAttribute",
        "System.Runtime.CompilerServices.UnsafeAccessorAttribute",
        "System.Runtime.RuntimeImportAttribute",
    ];

    /// <summary>Makes a method an ordinary one with an empty body, even if it was extern.</summary>
    public static ILProcessor Reset(MethodDefinition method)
    {
        if (method.IsPInvokeImpl)
        {
            // The setter raises the flag, so it comes first.
            method.PInvokeInfo = null;
            method.IsPInvokeImpl = false;
            method.IsPreserveSig = false;
        }

        method.IsInternalCall = false;
        foreach (CustomAttribute bypass in Bypasses.Select(method.Attribute).OfType<CustomAttribute>())
        {
            method.CustomAttributes.Remove(bypass);
        }

        MethodDebugInformation lines = method.DebugInformation;
        lines.SequencePoints.Clear();
        lines.Scope = null;
        method.CustomDebugInformations.Clear();
        method.Body = new MethodBody(method) { InitLocals = true };
        return method.Body.GetILProcessor();
    }

    public static void ReplaceWithThrow(MethodDefinition method, MethodDefinition exceptionConstructor, string message)
    {
        ILProcessor il = Reset(method);
        il.Emit(OpCodes.Ldstr, message);
        il.Emit(OpCodes.Newobj, method.Module.ImportReference(exceptionConstructor));
        il.Emit(OpCodes.Throw);
    }
}
