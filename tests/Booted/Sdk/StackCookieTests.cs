using CosmosKernel.Builder.Linking;

namespace CosmosKernel.Tests.Booted.Sdk;

/// <summary>
/// The runtime starts its finalizer thread, and only then chooses the cookie that guards the buffers on the stack. A guarded function
/// that this thread is inside at that moment ends the program, or the kernel.
/// </summary>
public sealed class StackCookieTests
{
    private const string Cookie = "__security_cookie";

    [Theory]
    [InlineData("hello")]
    [InlineData("CosmosKernel")]
    public void A_starting_thread_returns_from_no_guarded_function(string project)
    {
        string compiled = Path.Combine(Images.Artifacts, "obj", project, "debug_linux-x64", "kernel", "managed.o");
        var calls = new CallGraph(new ElfFile(File.ReadAllBytes(compiled)));

        // This one is guarded, but never returns.
        Assert.NotEmpty(calls.PathTo(Cookie, name => name.EndsWith("Threads__Run", StringComparison.Ordinal) || name == "runtime_thread"));

        string[] parts = ["ThreadBlock__", "Malloc__", "WordLock__", "Runtime_Threading_Condition__", "plug_pthread_"];
        Assert.Empty(calls.PathTo(Cookie, name => parts.Any(name.Contains)));
    }
}
