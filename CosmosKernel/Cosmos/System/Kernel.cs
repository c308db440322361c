using Cosmos.Debug.Kernel;
using Cosmos.HAL;
using CosmosKernel.Compatibility;

namespace Cosmos.System;

/// <summary>The base of a kernel. The build generates the code that creates and starts it.</summary>
public abstract class Kernel
{
    public readonly Debugger mDebugger = new("User", "Kernel");
    public bool ClearScreen = true;
    protected bool mStarted;
    protected volatile bool mStopped;

    public static bool InterruptsEnabled => HAL.Global.InterruptsEnabled;

    public static void PrintDebug(string message) => Global.Debugger.Send(message);

    /// <summary>Runs the kernel until it is stopped, or lets an exception escape, which is then shown on the console.</summary>
    public virtual void Start()
    {
        if (mStarted)
        {
            throw new InvalidOperationException("The kernel is running already.");
        }

        mStarted = true;
        try
        {
            OnBoot();
            BeforeRun();
            while (!mStopped)
            {
                Run();
            }

            AfterRun();
        }
        catch (Exception error)
        {
            Startup.Report(error);
        }
    }

    public void Stop() => mStopped = true;

    public void Restart() => Power.Reboot();

    protected virtual TextScreenBase? GetTextScreen() => null;

    protected ScanMapBase GetKeyboardScanMap() => KeyboardManager.GetKeyLayout();

    protected void SetKeyboardScanMap(ScanMapBase ScanMap) => KeyboardManager.SetKeyLayout(ScanMap);

    protected virtual void OnBoot() => Global.Init(GetTextScreen());

    protected virtual void BeforeRun()
    {
    }

    protected abstract void Run();

    protected virtual void AfterRun()
    {
    }
}
