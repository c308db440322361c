using Mono.Cecil;

namespace CosmosKernel.Tests.Booted.Checks;

/// <summary>Gives each [Check] of the test kernel a result of its own. The variable CHECK keeps those whose names contain it.</summary>
public class KernelChecks
{
    private const string Namespace = "CosmosKernel.Tests.Kernel";

    public static IEnumerable<TheoryDataRow<string, int, int, string, string>> All()
    {
        using var kernel = ModuleDefinition.ReadModule(Path.ChangeExtension(Images.TestKernel, ".dll"));
        string wanted = Environment.GetEnvironmentVariable("CHECK") ?? "";
        var usual = new MachineSpec();
        return
        [
            .. from type in kernel.Types
               from method in type.Methods
               from check in method.CustomAttributes
               where check.AttributeType.Name == "CheckAttribute"
               let name = $"{type.FullName[(Namespace.Length + 1)..]}.{method.Name}"
               where name.Contains(wanted, StringComparison.Ordinal)
               let settings = check.Properties.ToDictionary(property => property.Name, property => property.Argument.Value)
               let cpus = (int)settings.GetValueOrDefault("Cpus", usual.Cpus)
               let memory = (int)settings.GetValueOrDefault("MemoryMB", usual.MemoryMB)
               let qemu = (string)settings.GetValueOrDefault("Qemu")
               orderby cpus, memory, qemu, settings.ContainsKey("Panics")
               select new TheoryDataRow<string, int, int, string, string>(name, cpus, memory, qemu, (string)settings.GetValueOrDefault("Panics")) { Label = name },
        ];
    }

    // Enumerated at run time, the rows keep their order, which is the one that needs the fewest boots.
    [Theory]
    [MemberData(nameof(All), DisableDiscoveryEnumeration = true)]
    public void Check(string name, int cpus, int memoryMB, string qemu, string panic)
    {
        Machine machine = SharedMachines.Get(new() { Image = Images.TestKernel, Cpus = cpus, MemoryMB = memoryMB, Extra = qemu?.Split(' ') ?? [] });
        if (panic is null)
        {
            string output = machine.Run($"check {name}");
            Assert.True(output.Split('\n')[^1] == "passed", output);
            return;
        }

        machine.Enter($"check {name}");
        string serial = machine.WaitForPanic();
        string screen = machine.WaitForScreen("The system has stopped.").ReadText().Replace("\n", "");
        foreach (string expected in (string[])[panic, name.Split('.')[^1]])
        {
            Assert.True(serial.Contains(expected, StringComparison.OrdinalIgnoreCase), $"COM1 lacks '{expected}':\n{serial}");
            Assert.True(screen.Contains(expected, StringComparison.OrdinalIgnoreCase), $"The screen lacks '{expected}':\n{screen}");
        }
    }

    [Fact]
    public void The_shipped_kernel_has_no_checks() => Assert.Equal(-1, File.ReadAllBytes(Images.Shipped).AsSpan().IndexOf("CheckRunner"u8));
}
