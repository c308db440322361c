using CosmosKernel.Runtime.Threading;

namespace CosmosKernel.Runtime.Program;

/// <summary>What a C library does around <c>main</c>.</summary>
internal static unsafe class Entry
{
    /// <summary>The first thread begins here.</summary>
    /// <param name="launch">The arguments and the environment, or null in the kernel.</param>
    /// <param name="stackBottom">The lowest address of its stack.</param>
    /// <param name="stackSize">The size of that stack.</param>
    [RuntimeExport("runtime_start")]
    public static void Start(LaunchBlock* launch, ulong stackBottom, ulong stackSize)
    {
        byte* storage = stackalloc byte[ThreadBlock.StorageSize];
        ThreadBlock.Attach(storage, stackBottom, stackSize);
        Identity.Initialize();
        Variables.Initialize(launch);
        Gate.Call(NucleusCall.SetUpcallEntry, (long)Glue.UpcallEntry());
        for (ulong* constructor = Glue.FirstConstructor(); constructor < Glue.ConstructorsEnd(); constructor++)
        {
            Glue.CallNative(*constructor);
        }

        Exit((int)Glue.CallNative(Glue.MainFunction(), (ulong)Variables.ArgumentCount, (ulong)Variables.Arguments));
    }

    [RuntimeExport("plug_exit")]
    public static void Exit(int code) => Gate.Call(NucleusCall.Exit, code);

    [RuntimeExport("plug_SystemNative_Exit")]
    public static void ManagedExit(int code) => Exit(code);

    // The runtime's exit handlers only free what ends with the program anyway, so they are accepted and never run.
    [RuntimeExport("plug_atexit")]
    public static int AtExit() => 0;

    [RuntimeExport("plug___cxa_atexit")]
    public static int DestroyAtExit() => 0;
}
