using System.Runtime.CompilerServices;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Threading;

/// <summary>Giving back an ended thread's id allocates, and an exception in a finalizer would stop the machine.</summary>
[Plug(Target)]
internal static class ManagedThreadIdPlug
{
    private const string Target = "System.Threading.ManagedThreadId, System.Private.CoreLib";

    public static void Finalize(object owner, [FieldAccess(Name = "_managedThreadId")] int id)
    {
        try
        {
            RecycleId(null, id);
        }
        catch (OutOfMemoryException)
        {
            // That id is never used again.
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod)]
    private static extern void RecycleId([UnsafeAccessorType(Target)] object? type, int id);
}
