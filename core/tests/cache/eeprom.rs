use cardlab_core::memory::{Eeprom, PageOperations, Preset};
use fastrand::Rng;

const FREE: PageOperations = PageOperations { writes: 0, erases: 0 };
const WRITE: PageOperations = PageOperations { writes: 1, erases: 0 };
const ERASE: PageOperations = PageOperations { writes: 0, erases: 1 };
const UPDATE: PageOperations = PageOperations { writes: 1, erases: 1 };

#[test]
fn only_a_bit_that_goes_from_0_to_1_needs_an_erase() {
    let mut eeprom = Eeprom::new(2);
    let steps = [
        ([0xFF, 0xFF], FREE),
        ([0xF0, 0xFF], WRITE),
        ([0xF0, 0xFF], FREE),
        ([0x80, 0x0F], WRITE),
        ([0x81, 0x00], UPDATE),
        ([0xFF, 0xFF], ERASE),
    ];
    for (bytes, page_operations) in steps {
        assert_eq!((eeprom.program(1, &bytes), eeprom.page(1)), (page_operations, &bytes[..]));
    }
    assert_eq!(eeprom.wear(), [FREE, PageOperations { writes: 3, erases: 2 }]);
}

#[test]
fn pages_keep_what_was_last_programmed() {
    let (mut rng, mut eeprom, mut expected) = (Rng::with_seed(1), Eeprom::new(4), [0xFF; 40]);
    for _ in 0..500 {
        let (page, bytes) = (rng.usize(..8), rng.u32(..).to_le_bytes());
        eeprom.program(page, &bytes);
        expected[4 * page..][..4].copy_from_slice(&bytes);
        let (mut found, address) = ([0; 7], rng.usize(..33));
        eeprom.read(address, &mut found);
        assert_eq!(found, expected[address..][..7]);
    }
}

#[test]
fn the_presets_have_the_figures_of_the_paper() {
    let [eeprom, flash] = [Preset::Eeprom, Preset::Flash].map(Preset::chip);
    assert_eq!(
        [WRITE, ERASE, UPDATE].map(|page_operations| eeprom.milliseconds(page_operations)),
        [2.0, 2.77, 4.77]
    );
    assert_eq!([WRITE, ERASE].map(|page_operations| flash.milliseconds(page_operations)), [2.5, 3.45]);
    assert_eq!(eeprom.milliseconds(PageOperations { writes: 0, erases: 3 }), 8.31);
}
