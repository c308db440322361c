using System.Text.Json.Nodes;

namespace CosmosKernel.Tests.Booted.CosmosApi;

public sealed class PaintTests(PaintTests.Sample sample) : IClassFixture<PaintTests.Sample>
{
    private const int Width = 800, Height = 600, Red = 0xFF0000, White = 0xFFFFFF, Black = 0;

    [Theory]
    [InlineData("std", false, Width, Height)]
    [InlineData("vmware", false, Width, Height)]
    [InlineData("ramfb", true, Width, Height)]
    [InlineData("cirrus", false, 1024, 768)]
    public void The_mouse_paints_and_the_console_comes_back(string adapter, bool uefi, int screenWidth, int screenHeight)
    {
        using var machine = Machine.Start(new() { Image = sample.Iso, Uefi = uefi, Extra = adapter == "ramfb" ? ["-vga", "none", "-device", adapter] : ["-vga", adapter] });
        int left = (screenWidth - Width) / 2, top = (screenHeight - Height) / 2;
        Screenshot WaitForPixel(int x, int y, int color) => machine.WaitForScreen(
            screen => (screen.Width, screen.Height) == (screenWidth, screenHeight) && screen[left + x, top + y] == color, $"{color:X6} at {x},{y}");

        // The pointer comes from a resource. It has a black tip, and lets the sheet show through beside that.
        WaitForPixel(405, 300, White);
        WaitForPixel(400, 300, Black);

        Move(machine, -352, -290);
        Button(machine, "left", down: true);
        WaitForPixel(784, 16, Red);
        Button(machine, "left", down: false);
        Move(machine, 52, 190);
        WaitForPixel(100, 200, Black);

        Button(machine, "left", down: true);
        WaitForPixel(98, 198, Red);
        Move(machine, 120, 0);
        WaitForPixel(222, 198, Red);
        Button(machine, "left", down: false);

        // In steps, since QEMU queues only four packets of up to 127 pixels, and the release may still be one of them.
        Move(machine, 300, 0);
        WaitForPixel(520, 200, Black);
        Move(machine, 300, 0);
        Screenshot painted = WaitForPixel(Width - 1, 200, Black);
        Assert.All(Enumerable.Range(100, 121), x => Assert.Equal([White, Red, Red, White], new[] { 195, 196, 204, 205 }.Select(y => painted[left + x, top + y])));
        Assert.Equal(White, painted[left + 300, top + 200]);
        painted.Save($"paint-{adapter}");

        if (left == 0)
        {
            Button(machine, "wheel-up", down: true);
            machine.WaitForScreen("Size 5 (wheel)");
        }

        machine.Press("esc");
        machine.WaitForScreen("Press a key to go on painting.").Save($"paint-{adapter}-console");
        machine.Press("spc");
        WaitForPixel(150, 200, Red);
        machine.Send("c");
        WaitForPixel(150, 200, White);
    }

    [Fact]
    public void Bochs_sets_the_mode_too()
    {
        using var machine = Machine.Start(new() { Image = sample.Iso, Emulator = Emulator.Bochs, Cpus = 1 });
        machine.WaitForScreen(screen => (screen.Width, screen.Height) == (Width, Height) && screen[48, 16] == Red && screen[700, 590] == White, "the palette and the sheet");
    }

    private static void Move(Machine machine, int x, int y) => Send(
        machine, $$"""{ "type": "rel", "data": { "axis": "x", "value": {{x}} } }""", $$"""{ "type": "rel", "data": { "axis": "y", "value": {{y}} } }""");

    private static void Button(Machine machine, string button, bool down) =>
        Send(machine, $$"""{ "type": "btn", "data": { "button": "{{button}}", "down": {{(down ? "true" : "false")}} } }""");

    private static void Send(Machine machine, params string[] events) =>
        machine.Qemu.Execute("input-send-event", new() { ["events"] = JsonNode.Parse($"[{string.Join(',', events)}]") });

    public sealed class Sample() : BuiltKernel("samples/Paint");
}
