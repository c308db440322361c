using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Threading;

/// <summary>The ids by which managed locks name their holders.</summary>
[Plug(Target)]
internal static partial class ManagedThreadIdPlug
{
    private const string Target = "System.Threading.ManagedThreadId, System.Private.CoreLib";

    /// <summary>Also notes which of the nucleus's threads has the id.</summary>
    public static int SetForCurrentThread(
        object owner,
        [FieldAccess(Name = "t_currentThreadId")] ref object currentOwner,
        [FieldAccess(Name = "t_currentManagedThreadId")] ref int currentId)
    {
        currentOwner = owner;
        currentId = IdOf(owner);
        Register(currentId);
        return currentId;
    }

    /// <summary>Giving back an ended thread's id allocates, and an exception in a finalizer would stop the machine.</summary>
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

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Id")]
    private static extern int IdOf([UnsafeAccessorType(Target)] object owner);

    [LibraryImport("*", EntryPoint = "register_managed_id")]
    private static partial void Register(int id);
}
