namespace CosmosKernel.Tests.Probe;

internal static class Window
{
    /// <summary>Console keeps the size that it has read, so this ends only if it is told of the change.</summary>
    public static void WaitForAnotherWidth()
    {
        int first = Console.WindowWidth;
        Console.WriteLine($"width {first}");
        SpinWait.SpinUntil(() => Console.WindowWidth != first);
        Console.WriteLine($"width {Console.WindowWidth}");
    }
}
