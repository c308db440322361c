using CosmosKernel.Shell.Commands.General;
using CosmosKernel.Shell.Settings;

namespace CosmosKernel.Tests.Host.Shell;

public sealed class SettingsTests : IDisposable
{
    private readonly string _disk = Directory.CreateTempSubdirectory("disk").FullName;
    private readonly List<TestShell> _shells = [];
    private DateTimeOffset? _clock;

    private string SettingsPath => $"{_disk}/.shell/settings";

    public void Dispose()
    {
        _shells.ForEach(shell => shell.Dispose());
        Directory.Delete(_disk, recursive: true);
    }

    [Fact]
    public void The_next_boot_has_the_zone_the_keymap_the_aliases_and_the_history()
    {
        TestShell first = Boot();
        Enter(first, "date -z Asia/Tokyo", "keymap de", "alias hi='echo \"a=b\"' gone=x", "unalias gone", " echo secret",
            "if true\rthen :; fi");
        first.Session.Settings.History.Save();

        TestShell second = Boot();
        Assert.EndsWith("hi='echo \"a=b\"'\na=b\nThursday 1970-01-01 09:00:00 JST", Enter(second, "alias; hi; date -d @0"));
        Assert.Equal("de", second.Session.Settings[KeptSettings.Keymap]);
        Assert.Equal(["unalias gone", "if true\nthen :; fi", "alias; hi; date -d @0"], second.Session.History.Snapshot().Lines[3..]);

        Enter(second, "history -c; date -z UTC");
        Assert.EndsWith("   1  history; date -d @0\nThursday 1970-01-01 00:00:00", Enter(Boot(), "history; date -d @0"));
    }

    [Fact]
    public void The_history_is_written_when_the_prompt_is_idle()
    {
        TestShell shell = Boot();
        Enter(shell, "echo kept");
        Assert.False(Directory.Exists($"{_disk}/.shell"));
        using var flushed = new ManualResetEventSlim();
        KeptHistory history = shell.Session.Settings.History;
        (history.IdleTime, history.Flush) = (TimeSpan.Zero, flushed.Set);
        history.SaveWhenIdle();
        Assert.True(flushed.Wait(Probes.Patience, TestContext.Current.CancellationToken));

        TestShell next = Boot();
        Assert.EndsWith("kept\nkept", Enter(next, "\e[A"));
    }

    [Fact]
    public void Damage_at_any_byte_costs_only_its_lines()
    {
        Enter(Boot(), "alias a='echo one' b='echo two' c='echo three'");
        byte[] whole = File.ReadAllBytes(SettingsPath);
        Dictionary<string, string> all = Load().Snapshot();
        for (int index = 0; index < whole.Length; index++)
        {
            File.WriteAllBytes(SettingsPath, [.. whole[..index], (byte)(whole[index] ^ 0x41), .. whole[(index + 1)..]]);
            KeptSettings settings = Load();
            Assert.InRange(settings.Snapshot().Count, 1, 2);
            Assert.Subset(all.ToHashSet(), settings.Snapshot().ToHashSet());
            Assert.Contains("is damaged", Assert.Single(settings.TakeNotices()));
        }
    }

    [Fact]
    public void A_write_that_was_cut_off_changes_nothing()
    {
        Enter(Boot(), "alias a=one");
        File.WriteAllText(SettingsPath + ".new", "half a li");
        Assert.EndsWith("a='one'\nb='two'", Enter(Boot(), "alias b=two; alias"));
        Assert.Equal([SettingsPath], Directory.GetFiles($"{_disk}/.shell"));
    }

    [Fact]
    public void A_disk_that_refuses_is_named_and_the_setting_holds()
    {
        File.WriteAllText($"{_disk}/.shell", "in the way");
        Assert.Matches("this holds only until the machine stops: .*\nhello$", Enter(Boot(), "alias hi='echo hello'; hi"));
    }

    [Fact]
    public void The_clock_is_set_in_the_zone()
    {
        TestShell shell = Boot();
        Assert.EndsWith("2030-07-01 12:00:00 CEST", shell.Run("date -z Europe/Berlin -s '2030-07-01 12:00'"));
        Assert.Equal(new DateTimeOffset(2030, 7, 1, 10, 0, 0, TimeSpan.Zero), _clock);
        Assert.Contains("2001-02-03 04:05", shell.Run("touch -d '2001-02-03 04:05' f; ls -l"));
        Assert.Equal(3, File.GetLastWriteTimeUtc(shell.PathOf("f")).Hour);
        Assert.Contains("skip that hour", shell.Run("date -s '2030-03-31 02:30'"));
        Assert.Contains("is not a time like", shell.Run("date -s 01/02/2030"));
        Assert.Contains("there is no time zone", shell.Run("date -z ../../etc/passwd"));
    }

    private static string Enter(TestShell shell, params string[] lines)
    {
        foreach (string line in lines)
        {
            shell.Type(line + '\r');
            shell.Session.AnswerOneLine();
        }

        return shell.Text;
    }

    private KeptSettings Load()
    {
        var settings = new KeptSettings(_disk) { Patience = Probes.Patience };
        settings.History.IdleTime = Timeout.InfiniteTimeSpan;
        settings.StartLoading(() => { });
        Assert.True(settings.AwaitLoading());
        return settings;
    }

    private TestShell Boot()
    {
        _shells.Add(new(200, 24, Load(), new DateCommand(time => _clock = time)));
        return _shells[^1];
    }
}
