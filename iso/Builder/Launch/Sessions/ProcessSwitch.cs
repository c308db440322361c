using System.Diagnostics;

namespace CosmosKernel.Builder.Launch.Sessions;

/// <summary>An emulator of which only the process is within reach. Disposing ends it.</summary>
internal sealed class ProcessSwitch(Process process, bool isOrphan = false) : IPowerSwitch, IDisposable
{
    /// <summary>Each process works out another's start time for itself, and not exactly.</summary>
    private static readonly TimeSpan StartTimeTolerance = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan ExitLimit = TimeSpan.FromSeconds(10);

    public Process Process => process;

    /// <summary>An orphan that nobody collects stays on the list of processes, but without memory.</summary>
    public bool IsOn => Ask(() => !process.HasExited && (!isOrphan || process.WorkingSet64 > 0));

    /// <summary>Tells it from any later process with its id. Empty if it has already ended.</summary>
    public string Identity => Ask(() => $"{process.Id} {process.StartTime.ToUniversalTime().Ticks}") ?? "";

    /// <summary>The process with that <see cref="Identity"/>, if it still runs.</summary>
    public static ProcessSwitch? Find(string identity)
    {
        if (identity.Split(' ') is not [var idText, var ticksText]
            || !int.TryParse(idText, out int id)
            || !long.TryParse(ticksText, out long ticks))
        {
            return null;
        }

        try
        {
            var found = Process.GetProcessById(id);
            bool isSame = Math.Abs(found.StartTime.ToUniversalTime().Ticks - ticks) < StartTimeTolerance.Ticks;
            return isSame ? new ProcessSwitch(found, isOrphan: true) : null;
        }
        catch (Exception error) when (HasGone(error))
        {
            return null;
        }
    }

    public bool PressButton() => false;

    public void PullPlug() => process.Kill();

    public void Dispose()
    {
        if (IsOn)
        {
            PullPlug();
            process.WaitForExit(ExitLimit);
        }

        process.Dispose();
    }

    private static bool HasGone(Exception error) =>
        error is ArgumentException or InvalidOperationException or System.ComponentModel.Win32Exception;

    private T? Ask<T>(Func<T> question)
    {
        try
        {
            process.Refresh();
            return question();
        }
        catch (Exception error) when (HasGone(error))
        {
            return default;
        }
    }
}
