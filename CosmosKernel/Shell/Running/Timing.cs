using System.Diagnostics;
using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Running;

/// <summary>What <c>time</c> does, for a command or a pipeline.</summary>
internal static class Timing
{
    public static int Measure(Scope scope, Func<int> work)
    {
        long start = Stopwatch.GetTimestamp();
        int status = work();
        scope.Remark($"real {Quantity.Duration(Stopwatch.GetElapsedTime(start))}");
        return status;
    }
}
