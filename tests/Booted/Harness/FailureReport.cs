using System.Text;
using CosmosKernel.Builder.Linking;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>What is needed to understand a failed wait without running it again.</summary>
internal static class FailureReport
{
    private const int SerialLines = 80, EmulatorLines = 10;

    public static string Describe(MachineSpec spec, RunningEmulator emulator, SerialLog serial)
    {
        var report = new StringBuilder($"{spec} {string.Join(' ', spec.Extra)}\n--- COM1\n{Tail(serial.Text, SerialLines)}\n");
        try
        {
            if (emulator is RunningQemu)
            {
                string test = string.Concat((TestContext.Current.Test?.TestDisplayName ?? "boot").Where(char.IsAsciiLetterOrDigit).TakeLast(100));
                report.AppendLine($"--- Screen: {emulator.TakeScreenshot().Save("failed-" + test)}");
            }

            string elf = Path.ChangeExtension(spec.Image, ".elf");
            ElfSymbol[] symbols = File.Exists(elf) ? [.. new ElfFile(File.ReadAllBytes(elf)).Functions()] : [];
            foreach ((int index, CpuState cpu) in emulator.StopCpus().Index())
            {
                report.AppendLine($"--- CPU {index}: {cpu.Registers}");
                foreach (ulong address in cpu.CallStack)
                {
                    int next = Array.FindIndex(symbols, symbol => symbol.Address > address);
                    report.AppendLine(next > 0 ? $"  {address:x} {symbols[next - 1].Name}+0x{address - symbols[next - 1].Address:x}" : $"  {address:x}");
                }
            }
        }
        catch (IOException error)
        {
            report.AppendLine($"--- The machine could not be examined: {error.Message}");
        }

        return report.Append($"--- Emulator\n{Tail(emulator.Messages, EmulatorLines)}").ToString();
    }

    private static string Tail(string text, int lines) => string.Join('\n', text.Split('\n').TakeLast(lines));
}
